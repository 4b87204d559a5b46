package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.putback.analysis.inference.Estimate;
import io.putback.analysis.inference.Inference;
import io.putback.analysis.inference.Pooling;
import io.putback.analysis.inference.Regression;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.formats.TableFile;
import io.putback.pipeline.Imputation;
import io.putback.pipeline.Pipeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PoolCommandTest {
  private static final Path REFERENCE = Path.of("../analysis/src/test/resources/reference");
  private static final Path AIR = REFERENCE.resolve("air.csv");
  private static final Path LONG = REFERENCE.resolve("air-five-completions.csv");
  private static final String FORMULA = "Ozone ~ Solar.R + Wind + Temp";

  private static Run pool(Path file, Object... options) {
    return Run.of(
        Stream.concat(Stream.of("pool", file, "--formula", FORMULA), Stream.of(options)).toArray());
  }

  private static void check(Run run, String reference, double tolerance) throws IOException {
    List<String[]> lines =
        Files.readAllLines(REFERENCE.resolve(reference)).stream()
            .map(line -> line.replace("\"", "").split(","))
            .toList();
    Map<String, JsonNode> terms = new HashMap<>();
    run.json().get("terms").forEach(term -> terms.put(term.get("term").asText(), term));
    for (String[] line : lines.subList(1, lines.size())) {
      for (int j = 1; j < line.length; j++) {
        double expected = Double.parseDouble(line[j]);
        assertEquals(
            expected,
            terms.get(line[0]).get(lines.get(0)[j]).asDouble(),
            tolerance * Math.abs(expected));
      }
    }
  }

  @Test
  void matchesMiceAndLavaan() throws IOException {
    check(pool(LONG, "--json"), "air-pooled-linear.csv", 1e-7);
    check(pool(AIR, "--fiml", "--json"), "air-fiml-regression.csv", 1e-5);
  }

  @Test
  void aTableWithHolesGivesWhatItsLongFileGives(@TempDir Path folder) throws IOException {
    Path stacked = folder.resolve("long.csv");
    Run.of("impute", AIR, "--imputations", 5, "-o", stacked).succeeded();
    assertEquals(
        pool(stacked, "--json").json().get("terms"),
        pool(AIR, "--imputations", 5, "--json").json().get("terms"));
  }

  @Test
  void everyWayAgreesRoughlyWithTheLikelihood() throws IOException {
    for (String way : List.of("--imputations=20", "--bootstrap=40", "--jackknife")) {
      JsonNode wind = pool(AIR, way, "--json").json().get("terms").get(2);
      assertEquals(-3.11, wind.get("estimate").asDouble(), 0.5, way);
      assertEquals(0.75, wind.get("se").asDouble(), 0.3, way);
    }
  }

  @Test
  void theTextNamesTheModelAndALabelResponseIsLogistic() {
    Run run =
        Run.of("pool", Run.PENGUINS, "--formula", "sex ~ body_mass_g + species", "--imputations", 3)
            .succeeded();
    assertTrue(
        run.out().startsWith("Logistic regression of sex = male: 344 rows, 3 imputations"),
        run.out());
    assertTrue(run.out().contains("speciesGentoo"), run.out());
    assertEquals("", run.err());
  }

  @Test
  void optionsThatWouldDoNothingAreRefused() {
    pool(AIR, "--fiml", "--jackknife").failed(2, "choose one");
    pool(AIR, "--fiml", "-m", "em").failed(2, "--method", "fills nothing");
    pool(AIR, "--percentile").failed(2, "--bootstrap");
    pool(AIR, "--bootstrap", 20, "--df", "rubin").failed(2, "--df");
    pool(AIR, "--df", "lipsits").failed(2, "did you mean 'lipsitz'");
    pool(LONG, "--bootstrap", 20).failed(2, "long form");
  }

  @Test
  void oneCompletionIsNotEnough(@TempDir Path folder) throws IOException {
    pool(AIR, "--imputations", 1).failed(2, "at least two");
    Path one =
        Files.writeString(folder.resolve("one.csv"), ".imp,.id,y\n0,1,\n0,2,3\n1,1,2\n1,2,3\n");
    Run.of("pool", one, "--formula", "y ~ 1").failed(1, "only one");
  }

  @Test
  void drawsDoNotHideCollinearTerms(@TempDir Path folder) throws IOException {
    StringBuilder text = new StringBuilder("y,a,b,total sum\n1,,,\n2,3,,\n");
    for (int row = 0; row < 30; row++) {
      text.append(row % 7 + "," + row + "," + row % 4 + "," + (row + row % 4) + "\n");
    }
    Path file = Files.writeString(folder.resolve("sum.csv"), text);
    Run.of("pool", file, "--formula", "y ~ a + b + `total sum`")
        .failed(1, "'total sum' is collinear with 'a', 'b'");
  }

  @Test
  void aFigureOfOnesOwnPoolsAsTheFormulaDoes() {
    Table table = TableFile.read(AIR).table();
    List<Estimate> estimates = new ArrayList<>();
    for (Imputation drawn : Pipeline.of("em").train(table, Context.seeded(0)).draw(table, 20)) {
      Column ozone = drawn.table().column("Ozone");
      double df = ozone.size() - 1;
      estimates.add(new Estimate("mean", ozone.mean(), ozone.deviation() / Math.sqrt(df), df));
    }
    Inference pooled =
        Regression.of("Ozone ~ 1").impute(table, Pipeline.of("em"), 20, Context.seeded(0));
    assertEquals(
        pooled.term("(Intercept)").upper(),
        Pooling.BARNARD_RUBIN.pool(estimates, 0.95).upper(),
        1e-9);
  }

  @Test
  void aMethodWithoutDrawsOfItsOwnImputesSeveralTimes() throws IOException {
    JsonNode wind =
        pool(AIR, "-m", "knn:k=5", "--imputations", 3, "--json").json().get("terms").get(2);
    assertTrue(wind.get("fmi").asDouble() > 0.05, wind.toString());
  }
}
