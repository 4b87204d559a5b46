package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.putback.cli.Sheet.Line;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables on which fills, their stated error or a pooled estimate can be confidently wrong. */
class EstimateCasesTest {
  @TempDir Path folder;

  private record Result(Sheet filled, JsonNode summary, String said) {}

  private Result impute(String csv) throws IOException {
    Run run = Sheet.impute(csv, "--summary=" + folder.resolve("summary.json"));
    return new Result(
        Sheet.of(run.out()),
        new ObjectMapper().readTree(folder.resolve("summary.json").toFile()),
        run.err());
  }

  private static Sheet sheet(String name) {
    return Sheet.of(Sheet.resource(name));
  }

  @Test
  void repeatedRowsDoNotFlatterTheEstimate() throws IOException {
    Result result = impute(Sheet.resource("estimate/twins.csv"));
    double stated = 0;
    double real = 0;
    for (int j = 0; j < 5; j++) {
      stated += result.summary.at("/columns/" + j + "/error").asDouble();
      real +=
          result.filled.error(sheet("estimate/twins.csv"), sheet("estimate/twins-truth.csv"), j);
    }
    assertEquals(1, stated / real, 0.2);
  }

  @Test
  void aStrayCellIsNamedAndDrivesNoFill() throws IOException {
    Result result = impute(Sheet.resource("estimate/stray-zero.csv"));
    assertTrue(
        result.filled.lines().stream()
            .allMatch(line -> line.number(0) >= 19 && line.number(0) <= 25));
    assertTrue(result.said.contains("'gross' has 0 in row 41"), result.said);
    assertTrue(impute(Sheet.resource("estimate/huge-cell.csv")).said.contains("1.0E99 in row 6"));
  }

  @Test
  void aStrayCellIsFoundWhateverTheBlend() {
    for (int seed = 1; seed < 5; seed++) {
      String said =
          Sheet.impute(Sheet.resource("estimate/stray-zero.csv"), "--seed=" + seed, "--no-assess")
              .err();
      assertTrue(said.contains("'gross' has 0 in row 41"), said);
    }
  }

  @Test
  void holesBeyondTheKnownRowsAreCountedAndPlaced() throws IOException {
    Result result =
        impute(
            Sheet.generated(
                "staff,cost",
                300,
                random -> {
                  int staff = random.nextInt(1000);
                  return staff
                      + ","
                      + (staff > 800
                          ? ""
                          : Sheet.cells("%.1f", 5 * Math.sqrt(staff) + 10 + random.nextGaussian()));
                }));
    JsonNode cost = result.summary.at("/columns/1");
    assertTrue(cost.get("beyond").asInt() > 0.8 * cost.get("filled").asInt(), cost::toString);
    assertTrue(result.said.contains("have staff above"), result.said);
  }

  @Test
  void aMeterNeverRunsBackwards() {
    for (Sheet filled : Sheet.guessedAndDrawn(Sheet.resource("series/meter.csv"))) {
      List<Line> lines = filled.lines();
      assertTrue(
          IntStream.range(1, lines.size())
              .allMatch(row -> lines.get(row).number(2) >= lines.get(row - 1).number(2)));
    }
  }

  @Test
  void theReportDrawsSeriesOverTime() throws IOException {
    Path page = folder.resolve("page.html");
    Sheet.impute(Sheet.resource("series/visits.csv"), "--method=interpolate", "--report=" + page);
    assertTrue(Files.readString(page).contains("Over time: subject_id 1"));
    assertTrue(Files.readString(page).contains("subject_id fixes sex"));
  }

  @Test
  void aSubjectHasOneSexAndOneYearOfBirth() {
    for (Sheet filled : Sheet.guessedAndDrawn(Sheet.resource("series/visits.csv"))) {
      assertEquals(
          filled.lines().stream().map(line -> line.text(0)).distinct().count(),
          filled.lines().stream()
              .map(line -> line.text(0) + line.text(2) + line.text(3))
              .distinct()
              .count());
    }
  }

  @Test
  void aMeasurementThatOtherColumnsFollowIsNoUnit() throws IOException {
    String csv =
        Sheet.generated(
            "x,twice,near",
            240,
            random -> {
              int x = random.nextInt(80);
              return Sheet.cells("%d,%d,%.1f", x, 2 * x, x + random.nextGaussian());
            },
            2);
    assertTrue(impute(csv).summary.get("unit").isNull());
  }

  private static double pooled(String name, String formula, String term) throws IOException {
    JsonNode terms =
        Run.withInput(
                Sheet.resource("inference/" + name), "pool", "-", "--formula", formula, "--json")
            .json()
            .get("terms");
    return terms.findParents("term").stream()
        .filter(one -> one.get("term").asText().equals(term))
        .findFirst()
        .orElseThrow()
        .get("estimate")
        .asDouble();
  }

  @Test
  void aProductARareShareAndAnotherProgramsStackArePooledRightly() throws IOException {
    assertEquals(1, pooled("interaction.csv", "y ~ x*z + g", "x:z"), 0.12);
    assertEquals(0.046, pooled("rare.csv", "rare ~ 1", "(Intercept)"), 0.008);
    // From mice, for the same five completions.
    assertEquals(-3.1349218, pooled("stacked.csv", "Ozone ~ Solar.R + Wind + Temp", "Wind"), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--by=species", "--transform=body_mass_g=log", "--outliers=2.7"})
  void anOptionAroundTheBlendKeepsTheEstimate(String option) throws IOException {
    Sheet.impute(
        Files.readString(Run.PENGUINS), option, "--summary=" + folder.resolve("summary.json"));
    // Two rows have only species and island, and within a species body mass varies by about 460 g.
    assertEquals(
        460,
        new ObjectMapper()
            .readTree(folder.resolve("summary.json").toFile())
            .at("/columns/5/error")
            .asDouble(),
        120);
  }
}
