package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.inject.name.Names;
import io.putback.analysis.inference.Coefficient;
import io.putback.analysis.inference.Estimate;
import io.putback.analysis.inference.Inference;
import io.putback.analysis.inference.Pooling;
import io.putback.analysis.inference.Regression;
import io.putback.api.Catalogue;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.evaluation.experiment.DataSource;
import io.putback.evaluation.experiment.Experiment;
import io.putback.evaluation.experiment.Results;
import io.putback.evaluation.experiment.Study;
import io.putback.pipeline.Imputation;
import io.putback.pipeline.Pipeline;
import io.putback.report.Origin;
import io.putback.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's Java snippets, and holds the manual to them. */
class SnippetsTest {
  private static final List<String> SOURCES =
      List.of(
          "cli/src/test/java/io/putback/cli/SnippetsTest.java",
          "spark/src/test/java/io/putback/spark/SavedModelTest.java",
          "examples/library/src/main/java/org/example/library/Tour.java",
          "methods-auto/src/test/java/io/putback/methods/auto/ContractTest.java");

  /** Ozone is 10 - 2 Wind + Temp exactly, and its hole lies at the mean of 9. */
  private final Table table =
      Table.of(
          Column.numeric("Ozone", 9, 12, 6, 9, 11, 7, 9, Double.NaN),
          Column.numeric("Wind", 1, 1, 3, 3, 0, 4, 2, 2),
          Column.numeric("Temp", 1, 4, 2, 5, 1, 5, 3, 3));

  @ParameterizedTest
  @MethodSource("io.putback.cli.Page#all")
  void everySnippetIsCodeThatRuns(Page page) {
    String sources =
        SOURCES.stream()
            .map(file -> Page.read(file).text().replaceAll("\\s", ""))
            .collect(Collectors.joining());
    for (Page.Block snippet : page.blocks("java")) {
      assertTrue(
          sources.contains(snippet.code().replaceAll("\\s", "")),
          page + " has a snippet that no test runs:\n" + snippet.code());
    }
  }

  @Test
  void aStudyRunsAndABindingCanBeOverridden() {
    Study study =
        new Study(
            List.of(DataSource.generator("netlab")),
            List.of("random:rate=0.1"),
            List.of("mean", "em"),
            List.of("ie"),
            20,
            0);
    Results results = Experiment.of(study, Catalogue.load()).run(Context.seeded(0));
    double error = results.comparisons().get(0).standing("em").mean();
    double ofMean = results.comparisons().get(0).standing("mean").mean();
    assertTrue(error < ofMean / 2);

    Imputer myEm = new MeanCalledEm(Catalogue.load().configure(Imputer.class, "mean").provider());
    Experiment overridden =
        Experiment.of(
            study,
            Catalogue.load(),
            binder -> binder.bind(Imputer.class).annotatedWith(Names.named("em")).toInstance(myEm));
    assertEquals(
        ofMean, overridden.run(Context.seeded(0)).comparisons().get(0).standing("em").mean());
  }

  private record MeanCalledEm(Imputer mean) implements Imputer {
    @Override
    public String name() {
      return "em";
    }

    @Override
    public String summary() {
      return mean.summary();
    }

    @Override
    public FittedImputer fit(Table training, Settings settings, Context context) {
      return mean.fit(training, settings, context);
    }
  }

  @Test
  void aRegressionIsPooled() {
    Regression model = Regression.of("Ozone ~ Wind + Temp");
    Inference pooled = model.impute(table, Pipeline.of("em"), 20, Context.seeded(0));
    double upper = pooled.term("Wind").upper();
    assertEquals(-2, upper, 1);
  }

  @Test
  void ownEstimatesArePooled() {
    List<Estimate> estimates = new ArrayList<>();
    for (Imputation drawn : Pipeline.of("em").train(table, Context.seeded(0)).draw(table, 20)) {
      Column ozone = drawn.table().column("Ozone");
      double df = ozone.size() - 1;
      estimates.add(new Estimate("mean", ozone.mean(), ozone.deviation() / Math.sqrt(df), df));
    }
    Coefficient mean = Pooling.BARNARD_RUBIN.pool(estimates, 0.95);
    assertEquals(9, mean.estimate(), 0.2);
  }

  @Test
  void aMissingFolderOfPluginsIsNamed() {
    DataException refusal =
        assertThrows(
            DataException.class,
            () -> {
              Catalogue catalogue = Catalogue.load().withPlugins(List.of(Path.of("plugins")));
              catalogue.method("mean");
            });
    assertTrue(refusal.getMessage().contains("plugins"));
  }

  @Test
  void aReportIsWritten(@TempDir Path folder) throws IOException {
    Imputation result = Pipeline.of("em").impute(table);
    Origin origin = new Origin("Air quality", "", result.warnings());
    Files.writeString(
        folder.resolve("page.html"), Report.impute(result, result.filled(), "em", origin));
    assertTrue(Files.readString(folder.resolve("page.html")).contains("Air quality"));
  }
}
