package io.putback.spark;

import static io.putback.spark.LocalSpark.byId;
import static io.putback.spark.LocalSpark.row;
import static io.putback.spark.LocalSpark.table;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.DataException;
import io.putback.api.OptionException;
import java.math.BigDecimal;
import java.sql.Date;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ColumnsTest {
  private static PutbackImputer imputer(String method) {
    return new PutbackImputer().setMethod(method).setExcludedCols("id").setEstimate(false);
  }

  @Test
  void everyTypeIsKeptAndBothKindsOfHoleAreFilled() {
    Timestamp time = Timestamp.valueOf("2024-01-01 10:00:00.123456");
    long odd = (1L << 53) + 1;
    BigDecimal fine = new BigDecimal("12345678901234567890.12");
    List<Row> rows =
        List.of(
            row(
                0,
                1.0,
                0.1f,
                (byte) 1,
                odd,
                new BigDecimal("1.25"),
                fine,
                "a",
                true,
                Date.valueOf("2024-01-01"),
                time),
            row(
                1,
                2.0,
                0.2f,
                (byte) 2,
                1L,
                new BigDecimal("2.25"),
                fine,
                "a",
                true,
                Date.valueOf("2024-01-02"),
                time),
            row(
                2,
                6.0,
                0.6f,
                (byte) 6,
                2L,
                new BigDecimal("4.00"),
                fine,
                "b",
                false,
                Date.valueOf("2024-01-09"),
                time),
            row(3, null, Float.NaN, null, 3L, null, fine, null, null, null, null),
            row(4, Double.NaN, null, null, 4L, null, fine, null, null, null, null),
            row(5, Double.POSITIVE_INFINITY, null, null, 5L, null, fine, null, null, null, null));
    Dataset<Row> table =
        table(
            "id int not null, `a.b` double comment 'kept', `A.B` float, c byte, d long not null, e decimal(5,2), f decimal(30,2), g string, h boolean, i date, j timestamp",
            rows);
    Dataset<Row> filled = imputer("mean").fit(table).transform(table);

    assertEquals(table.schema(), filled.schema());
    List<Row> expected = new ArrayList<>(rows.subList(0, 3));
    for (int id = 3; id < 6; id++) {
      expected.add(
          row(
              id,
              id == 5 ? Double.POSITIVE_INFINITY : 3.0,
              0.3f,
              (byte) 3,
              (long) id,
              new BigDecimal("2.50"),
              fine,
              "a",
              true,
              Date.valueOf("2024-01-04"),
              null));
    }
    assertEquals(expected, byId(filled));
  }

  @Test
  void aPluginsFillsAreBroughtWithinEachType() {
    Dataset<Row> table =
        table(
            "id int, a double, b byte, c int, d decimal(3,1)",
            List.of(row(0, 1.0, (byte) 1, 1, BigDecimal.ONE), row(1, null, null, null, null)));
    assertEquals(
        row(1, 777.7, (byte) 127, 778, new BigDecimal("99.9")),
        byId(imputer("seven").setRounding(false).fit(table).transform(table)).get(1));
  }

  @Test
  void identifiersAndEmptyColumnsPassThroughWithAWarning() {
    Dataset<Row> table =
        table(
            "id int, x double, name string, none double",
            20,
            i -> row(i, i == 0 ? null : 5.0, i == 0 ? null : "n" + i, null));
    PutbackModel model = imputer("mean").fit(table);

    assertEquals(List.of("x"), model.columns());
    assertEquals(
        List.of(
            "Column 'name' holds texts that hardly repeat, so it is neither used nor filled.",
            "Column 'none' has no known cell to learn from, so it is not filled."),
        model.warnings());
    assertEquals(row(0, 5.0, null, null), byId(model.transform(table)).get(0));
    DataException refusal =
        assertThrows(
            DataException.class,
            () -> imputer("mean").setInputCols("name").setMaxLabels(5).fit(table));
    assertTrue(refusal.getMessage().contains("'name' has over 5 labels"));
  }

  @Test
  void autoFillsNewRowsAndKeepsALabelThatItNeverSaw() {
    Dataset<Row> training =
        table(
            "id int, x double, y double, s string",
            30,
            i -> row(i, (double) i, 2.0 * i, i % 2 == 0 ? "a" : "b"));
    PutbackModel model = new PutbackImputer().setExcludedCols("id").fit(training);
    Row filled =
        byId(model.transform(
                table("id int, s string, y double, x int", List.of(row(0, "new", null, 20)))))
            .get(0);

    assertEquals("new", filled.getString(1));
    assertEquals(40, filled.getDouble(2), 4);
    refuses(
        "'x' held a number",
        () -> model.transformSchema(StructType.fromDDL("x string, y double, s string")));
    refuses(
        "input column 'y'", () -> model.transformSchema(StructType.fromDDL("x double, s string")));
  }

  @Test
  void anUnsupportedChoiceFailsInTransformSchemaByName() {
    StructType schema = StructType.fromDDL("id int, x double, tags array<string>");
    refuses("method 'emm'", () -> imputer("emm").transformSchema(schema));
    refuses("'kk'", () -> imputer("knn:kk=1").transformSchema(schema));
    refuses(
        "'tags' is of type array<string>",
        () -> imputer("em").setInputCols("tags").transformSchema(schema));
    refuses("group column 'tags'", () -> imputer("em").setGroupCol("tags").transformSchema(schema));
    refuses("input column 'z'", () -> imputer("em").setInputCols("z").transformSchema(schema));
    refuses(
        "excluded column 'z'", () -> imputer("em").setExcludedCols("z").transformSchema(schema));
    refuses(
        "Two columns are named 'x'", () -> imputer("em").transformSchema(schema.add("x", "int")));
    refuses("left to fill", () -> imputer("em").setExcludedCols("id", "x").transformSchema(schema));
  }

  private static void refuses(String part, Executable call) {
    String message = assertThrows(OptionException.class, call).getMessage();
    assertTrue(message.contains(part), message);
  }
}
