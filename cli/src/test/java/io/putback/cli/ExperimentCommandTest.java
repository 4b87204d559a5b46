package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExperimentCommandTest {
  private static final String STUDY =
      """
      title = "Small"
      generators = "normal:rows=30,columns=3"
      patterns = ["inherited:rate={0.1, 0.3}"]
      methods = ["mean", "median"]
      metrics = ["mse"]
      replicates = 3
      seed = 5
      """;

  @TempDir Path folder;

  private Run run(String study, Object... options) throws IOException {
    Path file = Files.writeString(folder.resolve("study.toml"), study);
    Path checkpoint = Files.createTempFile(folder, "replicates", ".jsonl");
    return Run.of(
        Stream.concat(Stream.of("experiment", file, "--checkpoint", checkpoint), Stream.of(options))
            .toArray());
  }

  private static String untimed(Run run) {
    return run.succeeded().out().replaceAll("\"seconds\": .*", "");
  }

  @Test
  void aStudyFileAndFlagsGiveTheSameResultsOnAnyThreads() throws IOException {
    Run flags =
        run(
            "title = 'Small'",
            "--generator",
            "normal:rows=30,columns=3",
            "--pattern",
            "inherited:rate=0.1",
            "--pattern",
            "inherited:rate=0.3",
            "-m",
            "mean",
            "-m",
            "median",
            "--metric",
            "mse",
            "--replicates",
            3,
            "--seed",
            5,
            "--json",
            "--threads",
            4);
    assertEquals(untimed(run(STUDY, "--json", "--threads", 1)), untimed(flags));
    assertEquals("", flags.err());
  }

  @Test
  void flagsAddToTheFilesListsAndReplaceItsNumbers() throws IOException {
    JsonNode json =
        run(
                STUDY,
                "-m",
                "knn:k=2, scale=none",
                "-m",
                "mean",
                "--replicates",
                2,
                "--seed",
                0,
                "--json")
            .json();
    assertEquals(
        List.of(0, 2, 6, 12),
        List.of(
            json.get("seed").asInt(),
            json.get("replicates").asInt(),
            json.get("results").size(),
            json.get("pairs").size()));
    JsonNode result = json.get("results").get(2);
    assertEquals(
        List.of(
            "normal:rows=30,columns=3", "inherited:rate=0.1", "knn:k=2, scale=none", "mse", "0"),
        Stream.of("data", "pattern", "method", "metric", "failures")
            .map(key -> result.get(key).asText())
            .toList());
    double first = result.get("scores").get(0).asDouble();
    double second = result.get("scores").get(1).asDouble();
    assertEquals((first + second) / 2, result.get("mean").asDouble(), 1e-12);
    assertEquals(Math.abs(first - second) / 2, result.get("se").asDouble(), 1e-12);
  }

  @Test
  void theTableShowsPairsAndTheRatesSideBySide() throws IOException {
    String text = run(STUDY, "--pairs", "--scores").succeeded().out();
    for (String part :
        List.of(
            "Small\n3 replicates, seed 5",
            "beat the column's",
            "Paired t",
            "Scores by replicate",
            "with inherited\n")) {
      assertTrue(text.contains(part), text);
    }
  }

  @Test
  void csvHasARowForEachResultPairOrScore() throws IOException {
    List<String> results = run(STUDY, "--csv").succeeded().out().lines().toList();
    assertEquals(5, results.size());
    assertTrue(results.get(0).startsWith("data,pattern,method,metric,mean,se,failures,"));
    assertTrue(
        results.get(1).startsWith("\"normal:rows=30,columns=3\",inherited:rate=0.1,mean,mse,"));
    assertEquals(5, run(STUDY, "--csv", "--pairs").succeeded().out().lines().count());
    assertEquals(13, run(STUDY, "--csv", "--scores").succeeded().out().lines().count());
    run(STUDY, "--csv", "--json").failed(2, "--csv");
  }

  @Test
  void aMetricThatDoesNotApplyIsNullWithAReason() throws IOException {
    Run run = run(STUDY, "--metric", "pfc", "--json");
    JsonNode result = run.json().get("results").get(2);
    assertTrue(result.get("mean").isNull());
    assertEquals(
        List.of(0, 3), List.of(result.get("failures").asInt(), result.get("inapplicable").asInt()));
    assertEquals(
        "warning: pfc applies to nothing in this study: No label was deleted.", run.err().strip());
  }

  @Test
  void failuresAndUnsettledFitsAreShown() throws IOException {
    Run run = run(STUDY, "-m", "em:iterations=1", "-m", "constant:value=1e200").succeeded();
    assertTrue(
        run.out().contains("3 did not converge") && run.out().contains("3 failed"), run.out());
    assertTrue(run.err().contains("em:iterations=1 did not converge in 6 of 6"), run.err());
    assertTrue(run.err().contains("failed in 6 of 6 trials"), run.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "method = ['mean']|did you mean 'methods'",
        "methods = [1]|list of texts",
        "methods = [|not valid TOML"
      })
  void aFaultyStudyFileIsNamed(String study, String reason) throws IOException {
    run("patterns = 'random'\n" + study).failed(1, "study.toml", reason);
  }

  @Test
  void aTableBesideTheStudyIsScoredWithoutItsClustersOrItsOwnHoles() throws IOException {
    Files.writeString(folder.resolve("own.csv"), "x,group\n" + "3,1\n,2\n3,2\n".repeat(10));
    String study =
        "data = 'own.csv'\npatterns = 'random:rate=0.5'\nmethods = 'constant:value=1'\nmetrics = 'mse'\n";
    JsonNode result = run(study + "clusters = 'group'", "--json").json().at("/results/0");
    assertEquals(
        List.of("own.csv", 4.0),
        List.of(result.get("data").asText(), result.get("mean").asDouble()));
    run(study, "--response", "z").failed(2, "column 'z'");
  }

  @Test
  void aCheckpointIsRefusedOnceItsTableHasChanged() throws IOException {
    Path table = Files.writeString(folder.resolve("own.csv"), "x\n" + "3\n4\n".repeat(10));
    Object[] options = {"--data", table, "--checkpoint", folder.resolve("kept.jsonl")};
    run(STUDY, options).succeeded();
    Files.writeString(table, Files.readString(table).replaceFirst("3", "5"));
    run(STUDY, options).failed(1, "another study, seed or table");
  }

  @Test
  void aPatternsWarningIsGivenOnceAndSurvivesACheckpoint() throws IOException {
    Object[] options = {
      "--pattern", "merged-two:rate=0.6", "--checkpoint", folder.resolve("kept.jsonl"), "--quiet"
    };
    String said = run(STUDY, options).succeeded().err();
    assertTrue(
        said.startsWith("warning: merged-two:rate=0.6 on normal") && said.lines().count() == 1,
        said);
    assertEquals(said, run(STUDY, options).succeeded().err());
  }

  @Test
  void aFaultyStudyGetsOneSentence() throws IOException {
    run(STUDY.replace("replicates = 3", "replicates = 1.5")).failed(1, "'replicates'");
    run(STUDY.replace("metrics", "# metrics")).failed(2, "--metric");
    run(STUDY, "-m", "maen").failed(2, "'mean'");
    run(STUDY, "--pattern", "sensitive:rate=0.9").failed(2, "sensitive:rate=0.9", "impossible");
    run(STUDY, "--response", "y").failed(2, "--data");
    Run.of("experiment", folder.resolve("absent.toml")).failed(1, "does not exist");
  }
}
