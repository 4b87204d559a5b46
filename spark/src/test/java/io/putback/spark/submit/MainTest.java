package io.putback.spark.submit;

import static io.putback.spark.LocalSpark.SPARK;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.evaluation.experiment.DataSource;
import io.putback.evaluation.experiment.Experiment;
import io.putback.evaluation.experiment.Study;
import io.putback.studies.StudyRecords;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @BeforeEach
  void useTheSharedSession() {
    SparkSession.setActiveSession(SPARK);
  }

  private int run(Object... args) {
    return Main.commandLine()
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(Arrays.stream(args).map(Object::toString).toArray(String[]::new));
  }

  @Test
  void knownCellsOfACsvKeepTheirSpelling() throws IOException {
    String known =
        "text0,price,count,day,note,none\n007,1.50,1,2024-01-01,\"a \"\"b\"\", c\",NA\n007,2.50,2,2024-01-02,\"a \"\"b\"\", c\",\n010,5.00, 6,2024-01-09, d,\n";
    Path input = Files.writeString(folder.resolve("in.csv"), known + ",NA,?,,,\n");

    assertEquals(0, run("impute", input, "-o", folder.resolve("out"), "-m", "mean"), err::toString);
    assertEquals(known + "007,3.0,3,2024-01-04,\"a \"\"b\"\", c\",\n", written());
    assertTrue(err.toString().contains("warning: Column 'none' has no known cell"));
  }

  @Test
  void aHeaderWithBlankAndRepeatedNamesIsWrittenAsItCame() throws IOException {
    String known = ",a,A,t,t\n1,2,3,4,5\n3,4,5,6,7\n";
    Path input = Files.writeString(folder.resolve("in.csv"), known + "2,,,,\n");
    assertEquals(0, run("impute", input, "-o", folder.resolve("out"), "-m", "mean"), err::toString);
    assertEquals(known + "2,3,4,5,6\n", written());
  }

  @Test
  void aRecipeShapesTheFillsAndFlagsOverrideIt() throws IOException {
    Path input = Files.writeString(folder.resolve("in.csv"), "x,y\n1,1\n2,2\n9,3\n99,4\n");
    Path recipe =
        Files.writeString(folder.resolve("r.toml"), "method = \"mean\"\nmissing-in = [\"x=99\"]\n");
    assertEquals(
        0,
        run("impute", input, "-o", folder.resolve("out"), "--recipe", recipe, "-m", "median"),
        err::toString);
    assertEquals("x,y\n1,1\n2,2\n9,3\n2,4\n", written());
  }

  private String written() throws IOException {
    try (Stream<Path> parts = Files.list(folder.resolve("out"))) {
      return Files.readString(
          parts.filter(part -> part.toString().endsWith(".csv")).findFirst().orElseThrow());
    }
  }

  @Test
  void filesWithDifferentHeadersAreRefused() throws IOException {
    Path input = Files.createDirectory(folder.resolve("parts"));
    Files.writeString(input.resolve("1.csv"), "a,b\n1,10\n2,\n");
    Files.writeString(input.resolve("2.csv"), "b,a\n30,3\n");
    assertEquals(
        1,
        run("impute", input, "-o", folder.resolve("out"), "-m", "mean", "--format", "csv"),
        err::toString);
    assertTrue(err.toString().contains("same header"), err::toString);
  }

  @Test
  void aSavedModelFillsAnotherParquetTable() {
    SPARK.range(50).selectExpr("if(id = 0, null, id) as x").write().parquet(folder + "/first");
    SPARK.range(1).selectExpr("cast(null as long) as x").write().parquet(folder + "/second");

    assertEquals(
        0,
        run(
            "impute",
            folder + "/first",
            "-o",
            folder + "/a",
            "-m",
            "mean",
            "--save-model",
            folder + "/model"),
        err::toString);
    assertTrue(out.toString().contains("x: expected error"), out::toString);
    assertEquals(
        0,
        run("impute", folder + "/second", "-o", folder + "/b", "--model", folder + "/model"),
        err::toString);
    assertEquals(25, SPARK.read().parquet(folder + "/b").first().getLong(0));
  }

  @Test
  void badInputGetsASentenceAndAnExitCode() throws IOException {
    Path ragged = Files.writeString(folder.resolve("ragged.csv"), "a,b\n1,2\n3,4,5\n");

    assertEquals(2, run("impute", ragged, "-o", folder));
    assertEquals(2, run("impute", ragged, "-o", folder + "/out", "--model", "m", "--seed", 1));
    assertEquals(1, run("impute", folder + "/absent.csv", "-o", folder + "/out"));
    assertEquals(1, run("impute", ragged, "-o", folder + "/out", "-m", "mean"));
    for (String part :
        List.of(
            "exists already", "does not take --seed", "absent.csv", "header's number of cells")) {
      assertTrue(err.toString().contains(part), err::toString);
    }
    assertFalse(err.toString().contains("\tat "), err::toString);
  }

  @Test
  void anExperimentScoresAsOnOneMachine() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("study.toml"),
            """
        generators = "normal:rows=40,columns=4"
        patterns = "random:rate=0.2"
        methods = ["em", "knn:k={1,3}"]
        metrics = "mse"
        seed = 5
        """);
    Study study =
        new Study(
            List.of(DataSource.generator("normal:rows=40,columns=4")),
            List.of("random:rate=0.2"),
            List.of("em", "knn:k=1", "knn:k=3"),
            List.of("mse"),
            4,
            5);

    assertEquals(0, run("experiment", file, "--replicates", 4, "--pairs"), err::toString);
    assertEquals(
        StudyRecords.pairsCsv(Experiment.of(study, Catalogue.load()).run(Context.seeded(0))),
        out.toString());
  }
}
