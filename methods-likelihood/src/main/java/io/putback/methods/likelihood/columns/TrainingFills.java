package io.putback.methods.likelihood.columns;

import io.putback.api.internal.Fingerprint;
import io.putback.kernels.normal.HolePattern;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * The fills that training rows got with their own part in the model left out. A row is known by a
 * hash of its cells wherever it stands, so none of its known cells is kept.
 *
 * @param keys ascending
 * @param fills for each key, the values of the row's missing slots
 */
public record TrainingFills(long[] keys, double[][] fills) {
  /** Remembers the incomplete rows that know something; of equal rows, the first. */
  public static TrainingFills of(double[][] rows, double[][] completed) {
    Map<Long, double[]> found = new TreeMap<>();
    for (int i = 0; i < rows.length; i++) {
      HolePattern holes = HolePattern.of(rows[i]);
      if (holes.missing().length > 0 && holes.known().length > 0) {
        found.putIfAbsent(Fingerprint.of(rows[i]), holes.take(completed[i]));
      }
    }
    return new TrainingFills(
        found.keySet().stream().mapToLong(Long::longValue).toArray(),
        found.values().toArray(double[][]::new));
  }

  /** Completes a coded row in place if it is a training row, and says whether it was. */
  public boolean complete(double[] row) {
    int place = Arrays.binarySearch(keys, Fingerprint.of(row));
    if (place >= 0) {
      HolePattern.of(row).put(fills[place], row);
    }
    return place >= 0;
  }
}
