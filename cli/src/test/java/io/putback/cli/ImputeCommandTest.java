package io.putback.cli;

import static io.putback.cli.Run.PENGUINS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImputeCommandTest {
  private static final String SMALL = "x,y,kind\n1,0.50,a\n2,1.25,b\n6,NA,b\n,2.00,\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private String fill(String text, Object... options) throws IOException {
    return Run.of(
            Stream.concat(
                    Stream.of("impute", file("in.csv", text), "-m", "mean"), Arrays.stream(options))
                .toArray())
        .succeeded()
        .out();
  }

  @Test
  void holesAreFilledAndAllElseComesBackAsTyped() throws IOException {
    assertEquals("x,y,kind\n1,0.50,a\n2,1.25,b\n6,1.25,b\n3,2.00,b\n", fill(SMALL));
  }

  @Test
  void standardInputIsADash() {
    assertEquals(
        "a,b\n1,2\n3,4\n8,3\n",
        Run.withInput("a,b\n1,2\n3,4\n8,\n", "impute", "-", "-m", "mean").succeeded().out());
  }

  @Test
  void boundsAndRoundingShapeTheFills() throws IOException {
    String table = "x,y\n1,1\n2,1\n4,1\n6,1\n,1\n";
    assertTrue(fill(table).endsWith("\n3,1\n"));
    assertTrue(fill(table, "--no-rounding").endsWith("\n3.25,1\n"));
    assertTrue(fill(table, "--bounds", "x=5:").endsWith("\n5,1\n"));
    assertTrue(fill(table, "--bounds", "x=-1:2").endsWith("\n2,1\n"));
  }

  @Test
  void datesHaveBoundsToo() throws IOException {
    String table = "day,y\n2024-01-01,1\n2024-01-02,1\n2024-01-06,1\n,1\n";
    assertTrue(fill(table).endsWith("\n2024-01-03,1\n"));
    assertTrue(
        fill(table, "--bounds", "day=2024-01-04T10:30:2024-02-01").endsWith("\n2024-01-05,1\n"));
  }

  @Test
  void aTrainingFileAloneDecidesTheFills() throws IOException {
    assertEquals(
        "kind,y,x\nb,1.25,100\nz,9.00,3\n",
        fill("kind,y,x\n,,100\nz,9.00,\n", "--train", file("train.csv", SMALL)));
  }

  @Test
  void theMaskAndTheSummarySayWhatWasFilled() throws IOException {
    Path mask = folder.resolve("mask.csv");
    Path summary = folder.resolve("summary.json");
    fill(SMALL, "--mask", mask, "--summary", summary, "--seed", 7, "--no-assess");
    assertEquals(List.of("x,y,kind", "0,0,0", "0,0,0", "0,1,0", "1,0,1"), Files.readAllLines(mask));
    JsonNode json = new ObjectMapper().readTree(summary.toFile());
    assertEquals(
        "mean 7 4", json.get("method").asText() + " " + json.get("seed") + " " + json.get("rows"));
    JsonNode kind = json.get("columns").get(2);
    assertEquals(
        "categorical 1 1 null",
        kind.get("type").asText()
            + " "
            + kind.get("missing")
            + " "
            + kind.get("filled")
            + " "
            + kind.get("error"));
  }

  @Test
  void theDefaultFillsPenguinsWithAnEstimateAndTheSameBytesOnAnyThreads() throws IOException {
    List<String> results = new ArrayList<>();
    Path summary = folder.resolve("summary.json");
    Path intervals = folder.resolve("intervals.csv");
    for (int threads : new int[] {1, 3}) {
      Run run =
          Run.of(
                  "impute",
                  PENGUINS,
                  "--summary",
                  summary,
                  "--intervals",
                  intervals,
                  "--threads",
                  threads)
              .succeeded();
      assertFalse(run.out().contains("NA") || run.err().contains("warning"), run.err());
      results.add(run.out() + run.err() + Files.readString(summary) + Files.readString(intervals));
    }
    assertEquals(results.get(0), results.get(1));
    JsonNode columns = new ObjectMapper().readTree(summary.toFile()).get("columns");
    assertTrue(columns.get(0).get("error").isNull());
    // Two rows have only species and island, and within a species body mass varies by about 460 g.
    assertEquals(460, columns.get(5).get("error").asDouble(), 70);
    // The mode is male. By R's glm on species and sizes, 79% of the 11 holes are female, give or
    // take 8.2.
    assertEquals(0.79, columns.get(6).get("baselineError").asDouble(), 2 * 0.082);
    List<String> lines = Files.readAllLines(intervals);
    assertEquals(20, lines.size());
    assertTrue(lines.get(1).matches("4,bill_length_mm,[\\d.]+,[\\d.]+,[\\d.]+,"), lines.get(1));
    assertTrue(lines.get(5).matches("4,sex,(fe)?male,,,0\\.[3-6]\\d*"), lines.get(5));
  }

  @Test
  void theSummarySaysWhenAColumnCannotBePredicted() {
    assertTrue(
        Run.of("impute", PENGUINS, "-m", "mean")
            .succeeded()
            .err()
            .contains("Not shown to beat the mean or mode"));
    assertEquals("", Run.of("impute", PENGUINS, "-m", "mean", "--quiet").succeeded().err());
  }

  @Test
  void severalImputationsComeInLongFormAndDiffer() {
    List<String> lines =
        Run.of("impute", PENGUINS, "--imputations", 2).succeeded().out().lines().toList();
    assertEquals(1 + 3 * 344, lines.size());
    assertTrue(lines.get(0).replace("\"", "").startsWith(".imp,.id,species"));
    assertNotEquals(lines.get(344 + 4).substring(1), lines.get(2 * 344 + 4).substring(1));
  }

  @Test
  void badInputGetsOneSentenceAndLeavesTheOutputAlone() throws IOException {
    Path out = file("out.csv", "precious");
    Path good = file("good.csv", SMALL);
    Run.of("impute", folder.resolve("absent.csv"), "-o", out).failed(1, "absent.csv");
    Run.of("impute", file("empty.csv", ""), "-o", out).failed(1, "empty.csv");
    Run.of("impute", file("ragged.csv", "a,b\n1,2\n3,4,5\n6,7\n"), "-o", out)
        .failed(1, "ragged.csv", "3");
    Run.of("impute", file("quote.csv", "a,b\n1,2\n3,\"4\n6,7\n"), "-o", out)
        .failed(1, "quote.csv", "quote");
    Run.of("impute", good, "-o", out, "-m", "knm").failed(2, "did you mean 'knn'");
    Run.of("impute", good, "-o", out, "-m", "knn:kk=2").failed(2, "did you mean 'k'");
    Run.of("impute", good, "-o", out, "-m", "knn:k=0").failed(2, "'k'", "whole number");
    Run.of("impute", good, "-o", out, "--bounds", "z=1:2").failed(2, "column 'z'");
    Run.of("impute", good, "-o", out, "--bounds", "x=1").failed(2, "COLUMN=LO:HI");
    Run.of("impute", good, "-o", out, "--type", "z=numeric").failed(2, "'z'");
    Run.of("impute", good, "-o", out, "--transform", "x=sqrt").failed(2, "boxcox");
    Run.of("impute", good, "-o", out, "--threads", 0).failed(2, "threads");
    Run.of("impute", good, "-o", out, "--bonds", "x=1:2").failed(2, "--bounds");
    Run.of("impute", good, "-o", out, "--summary", folder.resolve("no/such.json"))
        .failed(1, "such.json");
    assertEquals("precious", Files.readString(out));
  }

  @Test
  void onlyTheFilledTableMayReplaceTheInput() throws IOException {
    Path in = file("in.csv", SMALL);
    Run.of("impute", in, "-m", "mean", "--mask", in).failed(2, "--mask", "overwrite");
    assertEquals(SMALL, Files.readString(in));
    Run.of("impute", in, "-m", "mean", "-o", in).succeeded();
    assertTrue(Files.readString(in).endsWith("3,2.00,b\n"));
  }
}
