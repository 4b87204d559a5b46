package io.putback.spark;

import static io.putback.spark.LocalSpark.byId;
import static io.putback.spark.LocalSpark.row;
import static io.putback.spark.LocalSpark.table;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Column;
import io.putback.api.Table;
import io.putback.pipeline.Pipeline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest {
  private static final String SCHEMA =
      "id int, x double, y double, s string, fixed double, g string";
  private static final String EM = "em:tolerance=1e-11";

  /** y is x or, in group b, its opposite, plus noise of deviation 0.5. */
  private static List<Row> rows(int count, boolean opposite) {
    RandomGenerator random = new SplittableRandom(1);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double x = random.nextGaussian();
      double y = (opposite && i % 2 == 1 ? -x : x) + 0.5 * random.nextGaussian();
      double z = x + random.nextGaussian();
      String s = z < -1 ? "low" : z < 0.5 ? "middle" : "high";
      rows.add(
          row(
              i,
              x,
              random.nextInt(5) == 0 ? null : y,
              random.nextInt(5) == 0 ? null : s,
              i % 7 == 0 ? null : 3.0,
              i % 2 == 0 ? "a" : "b"));
    }
    return rows;
  }

  private static PutbackImputer imputer(String method) {
    return new PutbackImputer()
        .setMethod(method)
        .setInputCols("x", "y", "s", "fixed")
        .setSampleSize(100)
        .setRounding(false);
  }

  private static void assertAsOnOneMachine(List<Row> given, List<Row> filled) {
    List<Column> columns = new ArrayList<>();
    for (int j : new int[] {1, 2, 4}) {
      columns.add(
          Column.numeric(
              "x" + j,
              given.stream()
                  .mapToDouble(row -> row.isNullAt(j) ? Double.NaN : row.getDouble(j))
                  .toArray()));
    }
    columns.add(
        Column.categorical(
            "s", given.stream().map(row -> row.getString(3)).toArray(String[]::new)));
    Table expected =
        Pipeline.of(EM).withRounding(false).withAssessment(false).impute(Table.of(columns)).table();
    assertEquals(given.size(), filled.size());
    for (int i = 0; i < given.size(); i++) {
      assertEquals(expected.value(i, 1), filled.get(i).getDouble(2), 1e-7);
      assertEquals(expected.column("s").label(i), filled.get(i).getString(3));
      assertEquals(3.0, filled.get(i).getDouble(4));
    }
  }

  @Test
  void emFromASmallSampleEqualsEmOnOneMachine() {
    List<Row> rows = rows(3000, false);
    PutbackModel model = imputer(EM).fit(table(SCHEMA, rows));

    assertTrue(model.isExact());
    assertEquals(List.of(), unexpected(model));
    assertAsOnOneMachine(rows, byId(model.transform(table(SCHEMA, rows))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"em", "knn"})
  void fillsDoNotDependOnPartitionsOrOrder(String method) {
    List<Row> rows = rows(1000, false);
    Dataset<Row> whole = table(SCHEMA, rows).coalesce(1);
    Collections.shuffle(rows, new Random(2));
    Dataset<Row> split = table(SCHEMA, rows).repartition(5);
    PutbackImputer imputer = imputer(method).setEstimate(false);
    PutbackModel model = imputer.fit(whole);
    List<Row> filled = byId(model.transform(whole));

    assertEquals(method.equals("em"), model.isExact());
    assertEquals(filled, byId(imputer.fit(split).transform(split)));
    assertNotEquals(filled, byId(imputer.setSeed(1).fit(whole).transform(whole)));
  }

  @Test
  void theModelCarriesAnEstimateNearTheNoise() {
    Row error =
        imputer("em")
            .setInputCols("x", "y")
            .setSampleSize(2000)
            .fit(table(SCHEMA, rows(3000, false)))
            .errors()
            .first();

    assertEquals("y", error.getAs("column"));
    assertEquals(0.5, error.<Double>getAs("expected"), 0.05);
    assertEquals(Math.sqrt(1.25), error.<Double>getAs("baseline"), 0.1);
    assertEquals("BETTER", error.getAs("verdict"));
  }

  @Test
  void eachGroupIsFilledFromItsOwnRowsAndTheRestFromAll() {
    List<Row> rows = rows(1200, true);
    List<Row> all = new ArrayList<>(rows);
    all.add(row(1200, 2.0, null, "high", 3.0, "tiny"));
    all.add(row(1201, 2.0, null, "high", 3.0, null));
    Dataset<Row> table = table(SCHEMA, all);
    PutbackModel model = imputer(EM).setGroupCol("g").fit(table);
    List<Row> filled = byId(model.transform(table));

    for (String group : List.of("a", "b")) {
      Predicate<Row> member = row -> group.equals(row.getString(5));
      assertAsOnOneMachine(
          rows.stream().filter(member).toList(), filled.stream().filter(member).toList());
    }
    // The groups' opposite slopes cancel.
    assertEquals(0, filled.get(1200).getDouble(2), 0.3);
    assertEquals(filled.get(1200).getDouble(2), filled.get(1201).getDouble(2));
    assertEquals(1, unexpected(model).size(), model.warnings()::toString);
    assertTrue(unexpected(model).get(0).startsWith("g=tiny: Some holes are filled from all rows"));
    assertEquals(
        0.5,
        model.errors().where("group = 'b' and column = 'y'").first().<Double>getAs("expected"),
        0.15);
  }

  @Test
  void sumsThatWouldBeAsLargeAsTheTableGiveWayToTheSample() {
    String[] columns =
        IntStream.range(0, 40)
            .mapToObj(j -> "if(rand(" + j + ") < 0.15, null, randn(" + (99 + j) + ")) as x" + j)
            .toArray(String[]::new);
    PutbackModel model =
        new PutbackImputer()
            .setMethod("em:ridge=1")
            .setSampleSize(200)
            .setEstimate(false)
            .fit(LocalSpark.SPARK.range(60_000).selectExpr(columns));

    assertFalse(model.isExact());
    assertTrue(model.warnings().get(0).contains("too many patterns"));
  }

  /** The warnings but for the one that the constant column earns. */
  private static List<String> unexpected(PutbackModel model) {
    return model.warnings().stream()
        .filter(warning -> !warning.contains("Only one value is known in 'fixed'"))
        .toList();
  }
}
