package io.putback.kernels.association;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.api.Column;
import io.putback.api.Table;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Every expected value is worked by hand. */
class AssociationsTest {
  private static Column labels(String name, String letters) {
    return Column.categorical(name, letters.split("", -1))
        .rows(IntStream.range(0, letters.length()).toArray());
  }

  private static double strength(LabelAssociation measure, Column first, Column second) {
    Associations associations = new Associations(Table.of(first, second), measure);
    assertEquals(associations.with(0)[1], associations.with(1)[0], 1e-12);
    return associations.with(0)[1];
  }

  @Test
  void numbersGetTheSizeOfPearsonsCorrelation() {
    assertEquals(
        0.8,
        strength(
            LabelAssociation.CRAMER,
            Column.numeric("x", 1, 2, 3, 4),
            Column.numeric("y", 4, 2, 3, 1)),
        1e-12);
  }

  @Test
  void aNumberAndALabelGetTheRootOfTheExplainedVariance() {
    assertEquals(
        Math.sqrt(4.0 / 5),
        strength(LabelAssociation.CRAMER, Column.numeric("x", 1, 2, 3, 4), labels("y", "aabb")),
        1e-12);
    assertEquals(
        Math.sqrt(16 / 17.5),
        strength(
            LabelAssociation.CRAMER, Column.numeric("x", 1, 2, 3, 4, 5, 6), labels("y", "aabbcc")),
        1e-12);
  }

  @Test
  void twoLabelsGetTheChosenMeasure() {
    // Counts of 2, 1, 0; 0, 2, 1; 1, 0, 2. Each is expected once, so χ² = 6 and n = 9.
    Column first = labels("x", "aaabbbccc");
    Column second = labels("y", "aabbbccca");
    assertEquals(Math.sqrt(1.0 / 3), strength(LabelAssociation.CRAMER, first, second), 1e-12);
    assertEquals(Math.sqrt(2.0 / 3), strength(LabelAssociation.PHI, first, second), 1e-12);
    assertEquals(Math.sqrt(0.6), strength(LabelAssociation.CONTINGENCY, first, second), 1e-12);
    assertEquals(0.5, strength(LabelAssociation.KAPPA, first, second), 1e-12);
  }

  @Test
  void aConstantColumnGoesWithNothing() {
    for (LabelAssociation measure : LabelAssociation.values()) {
      assertEquals(0, strength(measure, labels("x", "aaa"), labels("y", "aba")));
      assertEquals(0, strength(measure, Column.numeric("x", 2, 2, 2), labels("y", "aba")));
    }
  }
}
