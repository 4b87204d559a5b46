package io.putback.rules.binding;

import java.util.Arrays;
import java.util.List;

/** A condition on a row, which has each column's cell at the column's place, and NaN for a hole. */
public sealed interface RowTest permits RowTest.Compound, RowComparison {
  Truth in(double[] row);

  /** The test that is true just where this one is false. */
  RowTest negated();

  /** The places that it reads; shared, so never to be written. */
  int[] places();

  /** The comparisons that it is made of. */
  List<RowComparison> comparisons();

  /** All of the parts, or any one. */
  final class Compound implements RowTest {
    private final boolean all;
    private final List<RowTest> parts;
    private final int[] places;

    public Compound(boolean all, List<RowTest> parts) {
      this.all = all;
      this.parts = parts;
      places =
          parts.stream().flatMapToInt(part -> Arrays.stream(part.places())).distinct().toArray();
    }

    public boolean all() {
      return all;
    }

    public List<RowTest> parts() {
      return parts;
    }

    @Override
    public Truth in(double[] row) {
      Truth result = Truth.of(all);
      for (RowTest part : parts) {
        Truth truth = part.in(row);
        if (truth == Truth.of(!all)) {
          return truth;
        }
        result = truth == Truth.UNKNOWN ? truth : result;
      }
      return result;
    }

    @Override
    public RowTest negated() {
      return new Compound(!all, parts.stream().map(RowTest::negated).toList());
    }

    @Override
    public int[] places() {
      return places;
    }

    @Override
    public List<RowComparison> comparisons() {
      return parts.stream().flatMap(part -> part.comparisons().stream()).toList();
    }
  }
}
