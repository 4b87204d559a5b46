package io.putback.cli;

import static io.putback.cli.Run.PENGUINS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AssessCommandTest {
  @Test
  void aModelRanksAheadOfTheMeanWithResultsBySegment() throws IOException {
    JsonNode methods =
        Run.of(
                "assess",
                PENGUINS,
                "-m",
                "mean",
                "-m",
                "em",
                "--column",
                "body_mass_g",
                "--segment",
                "species",
                "--json")
            .json()
            .get("methods");
    assertEquals("em", methods.get(0).get("method").asText());
    assertFalse(methods.get(1).get("withinNoise").asBoolean());
    JsonNode ofMean = methods.get(1).get("columns").get(0);
    // The column's deviation is 801 g.
    assertEquals(801, ofMean.get("error").asDouble(), 60);
    assertEquals(ofMean.get("error").asDouble(), ofMean.get("baselineError").asDouble(), 0.5);
    // One Adelie and one Gentoo lack their mass.
    Map<String, Double> shares = new HashMap<>();
    double worst = Double.POSITIVE_INFINITY;
    for (JsonNode segment : ofMean.get("segments")) {
      shares.put(segment.get("segment").asText(), segment.get("holeShare").asDouble());
      assertTrue(segment.get("mrd").asDouble() <= worst);
      worst = segment.get("mrd").asDouble();
    }
    assertEquals(Map.of("Adelie", 0.5, "Chinstrap", 0.0, "Gentoo", 0.5), shares);
  }

  @Test
  void eachRunHasItsOwnFiguresAndTheyAverageToTheColumns() throws IOException {
    JsonNode column =
        Run.of("assess", PENGUINS, "-m", "mean", "--column", "body_mass_g", "--runs", 3, "--json")
            .json()
            .at("/methods/0/columns/0");
    assertEquals(3, column.get("byRun").size());
    double sum = 0;
    for (JsonNode run : column.get("byRun")) {
      double largest = run.get("maxRd").asDouble();
      sum += largest;
      // The lightest penguin weighs 2,700 g, and the mean is near 4,200 g.
      assertTrue(largest > run.get("mrd").asDouble() && largest < 0.58);
      assertEquals(
          (largest - run.get("mrd").asDouble()) / run.get("srd").asDouble(),
          run.get("maxRz").asDouble(),
          1e-4);
    }
    assertEquals(sum / 3, column.get("maxRd").asDouble(), 1e-5);
    assertTrue(column.get("maxRdSd").asDouble() > 0);
  }

  @Test
  void theAssessmentRunsThroughTheOptionsOfTheFill() throws IOException {
    JsonNode column =
        Run.of(
                "assess",
                PENGUINS,
                "-m",
                "em",
                "--column",
                "body_mass_g",
                "--bounds",
                "body_mass_g=0:0",
                "--json")
            .json()
            .get("methods")
            .get(0)
            .get("columns")
            .get(0);
    assertEquals(1, column.get("mrd").asDouble());
  }

  @Test
  void theTextFitsATerminal() {
    String text =
        Run.of(
                "assess",
                PENGUINS,
                "-m",
                "mean",
                "-m",
                "median",
                "--runs",
                2,
                "--by-run",
                "--segment",
                "island")
            .succeeded()
            .out();
    assertTrue(
        text.contains("within noise")
            && text.contains("max RZ")
            && text.lines().allMatch(line -> line.length() <= 80),
        text);
  }

  @Test
  void wrongOptionsAreNamed() {
    Run.of("assess", PENGUINS, "-m", "mean", "--delete", 10).failed(2, "share");
    Run.of("assess", PENGUINS, "-m", "mean", "--column", "mass").failed(2, "'mass'");
  }

  @Test
  void theTableToAssessCannotBeItsOwnTrainingFile() {
    Run.of("assess", PENGUINS, "-m", "mean", "--train", PENGUINS).failed(2, "--train");
  }

  @Test
  void drawsMissByTheRootOfTwoTimesAsMuchAsBestGuesses() throws IOException {
    // A draw and the truth each scatter around the conditional mean, independently.
    assertEquals(Math.sqrt(2), massError("--draw") / massError("--quiet"), 0.2);
  }

  private static double massError(String flag) throws IOException {
    return Run.of(
            "assess", PENGUINS, "-m", "em", "--column", "body_mass_g", "--runs", 10, flag, "--json")
        .json()
        .get("methods")
        .get(0)
        .get("error")
        .asDouble();
  }
}
