package io.putback.cli;

import static io.putback.cli.Run.PENGUINS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Table;
import io.putback.formats.TableFile;
import io.putback.workflow.FillSummary;
import io.putback.workflow.SideFile;
import io.putback.workflow.TableSource;
import io.putback.workflow.Workflow;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Recipe;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecipeCommandTest {
  @TempDir Path folder;

  private static Run run(String line, Object... more) {
    return Run.of(
        Stream.of(line.split(" "), new Object[] {PENGUINS}, more).flatMap(Stream::of).toArray());
  }

  private static List<String> column(Run run, int index) {
    return run.succeeded().out().lines().map(line -> line.split(",")[index]).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "impute -m knn:k=3 --draw --seed 5 --by species --keep sex --bounds body_mass_g=0:4000",
        "impute -m em --imputations 2 --type flipper_length_mm=ignore --method-for sex=knn:k=3 --header",
        "impute -m em --no-assess --no-rounding --train ../examples/penguins.csv --outliers 2",
        "assess -m em -m mean --runs 2 --segment island --keep sex --seed 3 --json",
        "pool --formula body_mass_g~sex --bootstrap 10 --percentile --method-for sex=knn --seed 2"
      })
  void aSavedRecipeRepeatsItsRun(String line) {
    Path recipe = folder.resolve("recipe.toml");
    String first = run(line, "--save-recipe", recipe).succeeded().out();
    String again = line.replaceAll(" .*", line.endsWith("--json") ? " --json" : "");
    assertEquals(first, run(again, "--recipe", recipe).succeeded().out());
    if (again.equals("impute")) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      Workflow.of(Recipe.read(recipe)).impute(TableSource.of(PENGUINS), out);
      assertEquals(first, out.toString(StandardCharsets.UTF_8));
    }
  }

  @Test
  void theLibraryDoesTheWholeJobAndAKeptColumnKeepsItsHoles() throws IOException {
    Path in = PENGUINS;
    Path out = folder.resolve("out.csv");
    Path report = folder.resolve("report.html");
    Recipe recipe = Recipe.of("em").with(FillSettings.KEEP, List.of("sex"));
    FillSummary summary = Workflow.of(recipe).with(SideFile.REPORT, report).impute(in, out);
    Table filled = TableFile.read(out).table();
    assertEquals(11, filled.missingCount());
    assertEquals(11, filled.column("sex").missingCount());
    assertTrue(summary.columns().get(6).error().isEmpty());
    assertTrue(Files.readString(report).contains("body_mass_g"));
    // The kept column still teaches: the other fills are those of a plain run.
    assertEquals(
        column(run("impute -m em --no-rounding"), 5),
        column(run("impute -m em --no-rounding --keep sex"), 5));
  }

  @Test
  void aColumnsOwnMethodGivesWhatItWouldAlone() {
    Run mixed = run("impute -m mean --method-for sex=knn:k=3,scale=none --no-assess");
    Run mean = run("impute -m mean --no-assess");
    assertEquals(column(run("impute -m knn:k=3,scale=none --no-assess"), 6), column(mixed, 6));
    assertNotEquals(column(mean, 6), column(mixed, 6));
    assertEquals(column(mean, 5), column(mixed, 5));
    run("impute --method-for sex=knn --keep sex").failed(2, "'sex'", "choose one");
    run("assess -m mean --keep sex --column sex").failed(2, "--keep");
  }

  @Test
  void flagsOverrideAndAnUnknownNameIsTracedToItsLine() throws IOException {
    Path recipe = Files.writeString(folder.resolve("r.toml"), "assess = false\nmethod = 'emm'\n");
    run("impute --recipe=" + recipe).failed(1, "r.toml, line 2", "did you mean 'em'");
    assertEquals(run("impute -m mean").out(), run("impute -m mean --recipe=" + recipe).out());
    run("impute -m mean --recipe=" + recipe, "-o", recipe).failed(2, "overwrite", "--recipe");
    Files.writeString(recipe, "method = 'mean'\n\nkeep = ['sexx']\n");
    run("impute --recipe=" + recipe).failed(1, "r.toml, line 3", "did you mean 'sex'");
  }

  @Test
  void aLastPartWithoutHolesLeavesTheChoices() throws IOException {
    Path train = Files.writeString(folder.resolve("train.csv"), "a,b\n1,2\n2,4\n3,7\n4,8\n5,11\n");
    Path in =
        Files.writeString(
            folder.resolve("in.csv"),
            "a,b\n2,\n" + "3.00000000000000,7.00000000000000\n".repeat(300_000));
    Recipe recipe =
        Recipe.of("mean")
            .with(FillSettings.TRAIN, train.toString())
            .with(FillSettings.TRANSFORM, Map.of("b", "log"));
    FillSummary summary = Workflow.of(recipe).impute(in, folder.resolve("out.csv"));
    assertEquals(300_001, summary.rows());
    assertTrue(summary.choices().containsKey("transform of b"), summary.json());
  }
}
