package io.putback.report;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.analysis.profile.Profile;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Method;
import io.putback.api.Table;
import io.putback.evaluation.Assessment;
import io.putback.pipeline.Imputation;
import io.putback.pipeline.Pipeline;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final Origin ORIGIN = new Origin("table", "", List.of());
  private static final Context CONTEXT = Context.seeded(0);

  /** Fills a cell with the first column's value in its row, or with zero. */
  private static final Method COPY =
      (training, fitting) ->
          (table, context) -> {
            Fills.Builder fills = Fills.of(table);
            for (int j = 0; j < table.columnCount(); j++) {
              for (int row : table.column(j).missingRows()) {
                fills.set(row, j, table.isMissing(row, 0) ? 0 : table.value(row, 0));
              }
            }
            return fills.build();
          };

  private static Table noise(int rows, int columns) {
    RandomGenerator random = new SplittableRandom(0);
    return Table.of(
        IntStream.range(0, columns)
            .mapToObj(
                j ->
                    Column.numeric(
                        "x" + j,
                        DoubleStream.generate(
                                () ->
                                    j > 0 && random.nextInt(5) == 0
                                        ? Double.NaN
                                        : random.nextGaussian())
                            .limit(rows)
                            .toArray()))
            .toList());
  }

  private static String impute(Table table) {
    Imputation result = Pipeline.of(COPY).train(table, CONTEXT).impute(table);
    return Report.impute(result, result.filled(), "copy", ORIGIN);
  }

  private static String inspect(Table table) {
    return Report.inspect(Profile.of(table, CONTEXT), Map.of(), ORIGIN);
  }

  private static void assertSmall(String page, String admission) {
    assertTrue(page.getBytes(StandardCharsets.UTF_8).length < 5_000_000);
    assertTrue(page.contains(admission), admission);
  }

  @Test
  void theVerdictTellsAGoodColumnFromNoise() {
    Table table = noise(300, 2);
    Column twin =
        Column.numeric(
            "twin",
            IntStream.range(0, 300)
                .mapToDouble(row -> row % 5 == 0 ? Double.NaN : table.value(row, 0))
                .toArray());
    String words = impute(table.with(twin)).replaceAll("<[^>]*>|\\s+", " ").replaceAll(" +", " ");
    assertTrue(
        words.matches(
            ".*Well ahead of the baseline [^.]*\\. twin Not shown to beat the baseline [^.]*\\. x1 .*"),
        words);
  }

  @Test
  void fillsBeyondTheKnownRowsArePlacedAndGetNoGoodVerdict() {
    Column staff = Column.numeric("<staff>", IntStream.range(0, 200).asDoubleStream().toArray());
    Column twin =
        Column.numeric(
            "twin",
            IntStream.range(0, 200).mapToDouble(row -> row > 150 ? Double.NaN : row).toArray());
    String page = impute(Table.of(staff, twin));
    assertTrue(
        page.contains("49 of 49 holes have &lt;staff&gt; above 150, where no value is known"));
    assertTrue(page.contains("Beyond the known rows") && !page.contains("Well ahead"));
  }

  @Test
  void fillsOfAConstantColumnAreNotVouchedFor() {
    Column zeros =
        Column.numeric(
            "zeros",
            IntStream.range(0, 100).mapToDouble(row -> row % 5 == 0 ? Double.NaN : 0).toArray());
    assertTrue(impute(Table.of(zeros)).contains("cannot say which to trust"));
  }

  @Test
  void aThousandColumnsFitAndThePageSaysWhatItLeftOut() {
    Table wide = noise(40, 1000);
    assertSmall(inspect(wide), "Showing the 48 columns with the most holes, out of 1,000.");
    assertSmall(impute(wide), "Showing the 30 columns with the most fills, out of 999.");
    Assessment assessment = Assessment.defaults().withRuns(1);
    assertSmall(
        Report.assess(assessment, assessment.rank(wide, List.of(COPY), CONTEXT), ORIGIN),
        "columns where the methods differ most, out of 999.");
  }

  @Test
  void aMillionRowsAreBinned() {
    assertSmall(inspect(noise(1_000_000, 2)), "Rows are binned, about 2,500 to a mark.");
  }

  @Test
  void degenerateTablesLeaveNoNaNOnThePage() {
    double hole = Double.NaN;
    for (Table table :
        List.of(
            Table.of(Column.numeric("x", 1)),
            Table.of(
                Column.numeric("x", 5, 5, 5, hole),
                Column.numeric("empty", hole, hole, hole, hole)),
            Table.of(
                Column.numeric("x", 1e-9, 2e-9, 4e-9, hole),
                Column.numeric("y", 1e12, hole, 1e12 + 1, 1e12),
                Column.of("day", ColumnType.DATE, List.of(), new double[] {0, 0, hole, 0})))) {
      for (String page : List.of(inspect(table), impute(table))) {
        assertFalse(page.contains("NaN") || page.contains("Infinity"), page);
      }
    }
  }

  @Test
  void markupAndTemplateSyntaxStayText() {
    String page =
        inspect(Table.of(Column.categorical("<b>{{title}}\u202E", "\"><i>", "a&b", null)));
    assertTrue(
        page.contains("&lt;b&gt;{{title}}\uFFFD")
            && page.contains("&quot;&gt;&lt;i&gt;")
            && page.contains("a&amp;b"));
    assertFalse(page.contains("<i>") || page.contains("\u202E"));
  }
}
