package io.putback.spark;

import static io.putback.spark.LocalSpark.SPARK;
import static io.putback.spark.LocalSpark.byId;
import static io.putback.spark.LocalSpark.row;
import static io.putback.spark.LocalSpark.table;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.api.Catalogue;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.workflow.SavedModel;
import io.putback.workflow.recipe.Recipe;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spark shares its recipe and its model with the library. */
class RecipeOnSparkTest {
  private static final int ROWS = 300;

  @TempDir Path folder;

  @BeforeEach
  void useTheSharedSession() {
    SparkSession.setActiveSession(SPARK);
  }

  /** y is 2x plus standard normal noise, and every fifth is missing. */
  private static Table line() {
    Random random = new Random(1);
    double[] x = random.doubles(ROWS, 0, 10).toArray();
    double[] y =
        IntStream.range(0, ROWS)
            .mapToDouble(i -> i % 5 == 0 ? Double.NaN : 2 * x[i] + random.nextGaussian())
            .toArray();
    return Table.of(Column.numeric("x", x), Column.numeric("y", y));
  }

  private static Dataset<Row> frame(Table table) {
    return table(
        "id int, x double, y double", ROWS, i -> row(i, table.value(i, 0), table.value(i, 1)));
  }

  private static double[] filledY(Dataset<Row> filled) {
    return byId(filled).stream().mapToDouble(row -> row.getDouble(2)).toArray();
  }

  @Test
  void aModelFileFillsTheSameCellsOnEitherSide() throws IOException {
    Context context = Context.seeded(0);
    Recipe recipe = Recipe.of("knn:k=3");
    SavedModel laptop =
        SavedModel.of(
            recipe, recipe.pipeline(Catalogue.load()).train(line(), context), context.silent());
    laptop.write(folder.resolve("laptop.putback"));
    assertArrayEquals(
        laptop.model().impute(line()).table().column("y").values(),
        filledY(PutbackModel.load(folder + "/laptop.putback").transform(frame(line()))));

    PutbackModel cluster =
        new PutbackImputer()
            .setMethod("em")
            .setSampleSize(100)
            .setExcludedCols("id")
            .fit(frame(line()));
    cluster.save(folder + "/cluster");
    assertArrayEquals(
        filledY(cluster.transform(frame(line()))),
        SavedModel.read(folder.resolve("cluster/model.putback"))
            .model()
            .impute(line())
            .table()
            .column("y")
            .values());
  }

  @Test
  void aRecipesRuleAndBoundsAreKept() {
    Dataset<Row> parts =
        table(
            "id int, a int, b int, total int",
            60,
            i ->
                row(
                    i,
                    i % 4 == 0 ? null : i % 7,
                    i % 8 == 0 ? null : i % 5 + 3,
                    i % 7 + i % 5 + 3));
    String recipe =
        "method = \"mean\"\ndiscovery = false\nrule = [\"a + b = total\"]\n[bounds]\nb = \"3:7\"\n";
    Dataset<Row> filled =
        new PutbackImputer().setRecipe(recipe).setExcludedCols("id").fit(parts).transform(parts);
    assertEquals(60, filled.where("a + b = total and b between 3 and 7").count());
  }

  @Test
  void intervalsAndDrawsHaveTheSizeOfTheNoise() {
    PutbackModel model =
        new PutbackImputer()
            .setMethod("em")
            .setSampleSize(200)
            .setExcludedCols("id")
            .setIntervals(true)
            .fit(frame(line()));
    Row widths =
        model
            .transform(frame(line()))
            .selectExpr("avg(y_upper - y_lower)", "count(y_upper)")
            .first();
    assertEquals(2 * 1.645, widths.getDouble(0), 0.6);
    assertEquals(ROWS / 5, widths.getLong(1));
    Row drawn =
        model
            .setIntervals(false)
            .setImputations(4)
            .transform(frame(line()))
            .where("id % 5 = 0")
            .selectExpr("stddev(y - 2 * x)", "count(distinct id, imputation)")
            .first();
    assertEquals(1, drawn.getDouble(0), 0.25);
    assertEquals(4 * ROWS / 5, drawn.getLong(1));
  }

  @Test
  void eachUnitsRowsAreFilledTogether() {
    Dataset<Row> visits =
        table(
                "id int, t int, y double, site string",
                30,
                i -> row(i, i / 3, i / 3 == 4 ? null : 100.0 * (i % 3) + i / 3, "s" + i % 3))
            .repartition(4);
    String recipe = "method = \"interpolate\"\ntime = \"t\"\nunit = \"site\"\n";
    double[] y =
        filledY(
            new PutbackImputer()
                .setRecipe(recipe)
                .setExcludedCols("id")
                .fit(visits)
                .transform(visits));
    assertArrayEquals(new double[] {4, 104, 204}, Arrays.copyOfRange(y, 12, 15));
  }
}
