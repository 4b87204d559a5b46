package io.putback.api;

import static io.putback.api.Fixtures.HOLE;
import static io.putback.api.Fixtures.assertSays;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CatalogueMethodTest {
  private final Journal journal = new Journal();
  private final Context context = Fixtures.context().withListener(journal);
  private final List<Table> seen = new ArrayList<>();
  private final Table training =
      Table.of(Column.numeric("x", 1, 2, 6, HOLE), Column.categorical("c", "a", "b", "b", null));

  private Method method(FittedImputer fitted, Ability... abilities) {
    Method recording =
        (table, ignored) -> {
          seen.add(table);
          return (later, other) -> {
            seen.add(later);
            return fitted.fill(later, other);
          };
        };
    return Catalogue.load()
        .with(new Fixtures.Stub("stub", Set.of(abilities), List.of(), recording))
        .method("stub");
  }

  private static Fills nothing(Table table, Context context) {
    return Fills.of(table).build();
  }

  /** Fills column j with j + 1, and labels with even chances. */
  private static Fills counting(Table table, Context context) {
    Fills.Builder fills = Fills.of(table);
    for (int j = 0; j < table.columnCount(); j++) {
      for (int row : table.column(j).missingRows()) {
        if (table.column(j).hasLabels()) {
          fills.setProbabilities(row, j, new double[] {1, 1});
        } else {
          fills.set(row, j, j + 1);
          fills.setDoubt(row, j, 0.5);
        }
      }
    }
    return fills.build();
  }

  private Fills fill(Table table) {
    return method(CatalogueMethodTest::counting, Ability.LABELS)
        .fit(training, context)
        .fill(table, context);
  }

  @Test
  void holesThatAreLeftGetTheMeanOrModeWithOneWarning() {
    Fills fills =
        method(CatalogueMethodTest::nothing, Ability.LABELS)
            .fit(training, context)
            .fill(training, context);
    assertArrayEquals(new double[] {3, 1}, fills.table().row(3));
    assertArrayEquals(new double[] {1 / 3.0, 2 / 3.0}, fills.probabilities(3, 1), 1e-15);
    assertEquals(
        List.of(
            "stub had nothing to go on for 2 cells in 'x', 'c', so the column's mean or mode was used."),
        journal.warnings());
  }

  @Test
  void anImputerOfNumbersGetsIndicatorsAndKeepsItsDoubts() {
    Fills fills =
        method(CatalogueMethodTest::counting).fit(training, context).fill(training, context);
    assertEquals(
        Table.of(
            training.column(0),
            Column.numeric("c=a", 1, 0, 0, HOLE),
            Column.numeric("c=b", 0, 1, 1, HOLE)),
        seen.get(0));
    assertArrayEquals(new double[] {0.4, 0.6}, fills.probabilities(3, 1));
    assertEquals(0.5, fills.doubt(3, 0));
  }

  @Test
  void anIndicatorNeverTakesTheNameOfAColumn() {
    method(CatalogueMethodTest::counting)
        .fit(training.with(Column.numeric("c=a", 1, 2, 3, 4)), context);
    assertEquals(List.of("x", "c=a'", "c=b", "c=a"), seen.get(0).names());
  }

  @Test
  void datesAndOrdinalsAreSimplifiedAndUnusableColumnsPassedOver() {
    Table table =
        Table.of(
            Column.of("id", ColumnType.IGNORED, List.of(), new double[] {0, HOLE}),
            Column.of("day", ColumnType.DATE, List.of(), new double[] {86400, HOLE}),
            Column.of("grade", ColumnType.ORDINAL, List.of("low", "high"), new double[] {1, HOLE}),
            Column.numeric("empty", HOLE, HOLE));
    Table filled =
        method(CatalogueMethodTest::counting, Ability.LABELS)
            .fit(table, context)
            .fill(table, context)
            .table();
    assertEquals(
        List.of(ColumnType.NUMERIC, ColumnType.CATEGORICAL),
        seen.get(0).columns().stream().map(Column::type).toList());
    assertEquals(
        table
            .with(table.column("day").withValues(new double[] {86400, 1}))
            .with(table.column("grade").withValues(new double[] {1, 0})),
        filled);
    assertEquals(
        List.of("Column 'empty' has no known cell to learn from, so it is not filled."),
        journal.warnings());
  }

  @Test
  void columnsAreMatchedByNameAndOthersComeThrough() {
    Table later =
        Table.of(
            Column.numeric("extra", HOLE), Column.categorical("c", "b"), Column.numeric("x", HOLE));
    assertEquals(later.with(Column.numeric("x", 1)), fill(later).table());
    assertArrayEquals(new double[] {HOLE, 1}, seen.get(1).row(0));
  }

  @Test
  void anUnseenLabelIsHiddenFromTheImputerButKeptAndATieFallsAsInTraining() {
    Fills fills =
        fill(Table.of(Column.numeric("x", 1, 2, 3), Column.categorical("c", "z", "b", null)));
    Column labels = fills.table().column("c");
    assertArrayEquals(new double[] {HOLE, 1, HOLE}, seen.get(1).column("c").values());
    assertEquals(
        List.of("z", "b", "a"), List.of(labels.label(0), labels.label(1), labels.label(2)));
    assertArrayEquals(new double[] {0.5, 0, 0.5}, fills.probabilities(2, 1), 1e-12);
    assertTrue(journal.warnings().get(0).contains("'z'"));
  }

  @Test
  void anEmptyColumnOfAnyTypeTakesTheTrainingType() {
    Table filled =
        fill(Table.of(Column.categorical("x", (String) null), Column.numeric("c", HOLE))).table();
    assertEquals(1, filled.value(0, 0));
    assertEquals("a", filled.column("c").label(0));
  }

  @Test
  void anAbsentOrRetypedColumnIsRefused() {
    assertSays(DataException.class, () -> fill(training.select(List.of("x"))), "no column 'c'");
    assertSays(
        DataException.class,
        () -> fill(training.with(Column.numeric("c", 1, 2, 3, 4))),
        "'c' holds labels");
  }

  @Test
  void knownCellsAndTheShapeAreGuardedAgainstAFaultyImputer() {
    FittedImputer overwriting =
        (table, other) -> counting(table.without(Cells.where(table, (row, j) -> true)), other);
    Table filled =
        method(overwriting, Ability.LABELS).fit(training, context).fill(training, context).table();
    assertEquals(training, filled.without(Cells.holes(training)));
    FittedImputer dropping =
        method((table, other) -> nothing(table.rows(0), other), Ability.LABELS)
            .fit(training, context);
    assertSays(
        IllegalStateException.class, () -> dropping.fill(training, context), "stub", "shape");
  }

  @Test
  void aTableWithNothingUsableComesBackAsItWas() {
    Table table = Table.of(Column.numeric("empty", HOLE));
    assertEquals(
        table,
        method(CatalogueMethodTest::counting).fit(table, context).fill(table, context).table());
    assertEquals(List.of(), seen);
  }

  @Test
  void aStartIsPassedOnUnlessLabelsMustBeCoded() {
    Method labels = method(CatalogueMethodTest::nothing, Ability.LABELS, Ability.REFINES);
    assertEquals(
        1,
        labels
            .refine(training, CatalogueMethodTest::counting, context)
            .fill(training, context)
            .table()
            .value(3, 0));
    Method numbers = method(CatalogueMethodTest::nothing, Ability.REFINES);
    assertEquals(
        3,
        numbers
            .refine(training, CatalogueMethodTest::counting, context)
            .fill(training, context)
            .table()
            .value(3, 0));
  }
}
