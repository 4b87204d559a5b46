package io.putback.methods.regression.baseline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Journal;
import io.putback.api.Listener;
import io.putback.api.Method;
import io.putback.api.Table;
import io.putback.methods.regression.Fixtures;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BaselineTest {
  private static final Table TABLE =
      Table.of(
          Column.numeric("n", 1, 2, Double.NaN, 4, 13),
          Column.categorical("c", "a", "b", "b", "b", null));

  @Test
  void meanGivesTheMeanAndTheLabelsShares() {
    Fills fills = Fixtures.fill("mean", TABLE);
    assertEquals(5, fills.table().value(2, 0));
    assertEquals("b", fills.table().column(1).label(4));
    assertArrayEquals(new double[] {0.25, 0.75}, fills.probabilities(4, 1));
  }

  @Test
  void medianIsTheMiddleOrHalfwayBetweenTheMiddleTwo() {
    assertEquals(3, Fixtures.fill("median", TABLE).table().value(2, 0));
    assertEquals(2, Fixtures.fill("median", TABLE.rows(0, 1, 2, 4)).table().value(2, 0));
  }

  @Test
  void constantGivesWhatWasAskedFor() {
    Table filled = Fixtures.fill("constant:value=-7,label=a", TABLE).table();
    assertEquals(-7, filled.value(2, 0));
    assertEquals("a", filled.column(1).label(4));
  }

  @Test
  void constantWarnsOfALabelThatAColumnLacks() {
    List<String> warnings = new ArrayList<>();
    Context context =
        Fixtures.CONTEXT.withListener(
            new Listener() {
              @Override
              public void warning(String message) {
                warnings.add(message);
              }
            });
    Table filled =
        Fixtures.CATALOGUE
            .method("constant:label=z")
            .fit(TABLE, context)
            .fill(TABLE, context)
            .table();
    assertEquals("b", filled.column(1).label(4));
    assertEquals(
        List.of("There is no label 'z' in 'c', so the commonest label was used there."), warnings);
  }

  @Test
  void constantWarnsOfThatLabelWhenOnlyNewRowsHaveHoles() {
    Journal journal = new Journal();
    Context context = Fixtures.CONTEXT.withListener(journal);
    Method constant = Fixtures.CATALOGUE.method("constant:label=z");
    Table complete =
        constant.fit(TABLE, Fixtures.CONTEXT).fill(TABLE, Fixtures.CONTEXT.silent()).table();
    constant.fit(complete, context).fill(TABLE, context);
    assertEquals(1, journal.warnings().size());
  }
}
