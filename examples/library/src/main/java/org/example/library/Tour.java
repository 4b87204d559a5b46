package org.example.library;

import io.putback.analysis.inference.Coefficient;
import io.putback.analysis.inference.Inference;
import io.putback.analysis.inference.Regression;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Listener;
import io.putback.api.Table;
import io.putback.evaluation.ColumnError;
import io.putback.evaluation.Interval;
import io.putback.formats.TableFile;
import io.putback.pipeline.Imputation;
import io.putback.pipeline.Model;
import io.putback.pipeline.Pipeline;
import io.putback.pipeline.Transform;
import io.putback.workflow.FillSummary;
import io.putback.workflow.SideFile;
import io.putback.workflow.Workflow;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Recipe;
import java.nio.file.Path;
import java.util.List;

/** A tour of the library. Its arguments are the penguins' file and a file to write. */
public final class Tour {
  private Tour() {}

  public static void main(String[] args) {
    Path in = Path.of(args[0]);
    Path out = Path.of(args[1]);

    runAWholeJob(in, out, out.resolveSibling("report.html"));

    TableFile file = TableFile.read(in);
    Imputation result = Pipeline.of("auto").impute(file.table());
    file.write(result.table(), out);

    showError(result);
    fillNewRows();
    shapeTheFills(file.table());
    pool(file.table());
  }

  private static void runAWholeJob(Path in, Path out, Path report) {
    Recipe recipe = Recipe.of("em").with(FillSettings.KEEP, List.of("sex"));
    FillSummary summary = Workflow.of(recipe).with(SideFile.REPORT, report).impute(in, out);

    System.out.println("rows: " + summary.rows());
  }

  private static void showError(Imputation result) {
    ColumnError error = result.error("body_mass_g").orElseThrow();
    Interval interval = result.interval(3, "body_mass_g").orElseThrow();
    double chance = result.probability(3, "sex").orElseThrow();

    System.out.println("expected error: " + error.expected());
    System.out.println("error of the mean: " + error.baseline());
    System.out.println("interval's width: " + (interval.upper() - interval.lower()));
    System.out.println("chance: " + chance);
  }

  private static void fillNewRows() {
    Table training =
        Table.of(
            Column.numeric("height", 150, 160, 170, 180, 190),
            Column.numeric("weight", 50, 58, Double.NaN, 80, 92),
            Column.categorical("team", "red", "red", null, "blue", "blue"));
    Model model = Pipeline.of("knn:k=2").withAssessment(false).train(training, Context.seeded(0));

    Table arrivals =
        Table.of(
            Column.numeric("height", 185),
            Column.numeric("weight", Double.NaN),
            Column.categorical("team", "blue"));
    double weight = model.impute(arrivals).table().column("weight").value(0);

    System.out.println("new weight: " + weight);
  }

  private static void shapeTheFills(Table table) {
    Pipeline pipeline =
        Pipeline.of("em")
            .withGroups("species")
            .withTransform("body_mass_g", Transform.LOG)
            .withBounds("body_mass_g", 2500, 4500);

    Listener listener =
        new Listener() {
          @Override
          public void warning(String message) {
            System.err.println(message);
          }
        };
    Context context = Context.seeded(42).withThreads(2).withListener(listener);
    Imputation result = pipeline.impute(table, context);

    System.out.println("bounded mass: " + result.table().column("body_mass_g").value(271));
  }

  private static void pool(Table table) {
    Regression regression = Regression.of("body_mass_g ~ flipper_length_mm");
    Inference pooled = regression.impute(table, Pipeline.of("em"), 20, Context.seeded(0));
    Coefficient slope = pooled.term("flipper_length_mm");

    System.out.println("slope: " + slope.estimate());
  }
}
