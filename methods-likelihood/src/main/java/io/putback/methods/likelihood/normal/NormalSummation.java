package io.putback.methods.likelihood.normal;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Summation;
import io.putback.api.Table;
import io.putback.api.internal.Fingerprint;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.normal.HolePattern;
import io.putback.kernels.normal.NormalFit.Limits;
import io.putback.kernels.normal.PatternSums;
import io.putback.kernels.normal.PatternSums.Sums;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The normal model from the sums of a table's parts. The sample gives the coding and, where one
 * must be chosen, the ridge.
 *
 * <p>Models are saved with these sums, so their layout cannot change. First comes the count of each
 * label of each column, and the number of patterns. Each pattern then has its number of rows, of
 * missing slots and of roots, its missing slots, and each root's known slots and constant.
 */
record NormalSummation(Table sample, Coding coding, Optional<Double> ridge, Limits limits)
    implements Summation {
  @Override
  public double[] sums(Table part, Context context) {
    double[] counts = new double[labelCount()];
    int first = 0;
    for (Column column : part.columns()) {
      for (double label : column.hasLabels() ? column.knownValues() : new double[0]) {
        counts[first + (int) label]++;
      }
      first += column.labels().size();
    }
    return pack(counts, PatternSums.of(part, coding, context));
  }

  @Override
  public double[] merge(double[] first, double[] second) {
    double[] counts = new double[labelCount()];
    Arrays.setAll(counts, i -> first[i] + second[i]);
    return pack(counts, patterns(first).merge(patterns(second)));
  }

  @Override
  public FittedImputer fit(double[] sums, Context context) {
    double[][] shares = new double[sample.columnCount()][];
    for (int j = 0, first = 0; j < shares.length; first += shares[j++].length) {
      double[] counts = Arrays.copyOfRange(sums, first, first + sample.column(j).labels().size());
      double known = Arrays.stream(counts).sum();
      shares[j] = Arrays.stream(counts).map(count -> count / known).toArray();
    }
    FittedNormal fit =
        FittedNormal.of(patterns(sums), shares, sample, coding, ridge, limits, context);
    // No one table is all that it learned from.
    return NormalImputer.of(Em.checked(fit, limits, context), Fingerprint.of(sums), context);
  }

  private int labelCount() {
    return sample.columns().stream().mapToInt(column -> column.labels().size()).sum();
  }

  private static double[] pack(double[] counts, PatternSums sums) {
    DoubleStream.Builder packed = DoubleStream.builder();
    Arrays.stream(counts).forEach(packed);
    packed.add(sums.patterns().size());
    for (Sums pattern : sums.patterns()) {
      packed
          .add((double) pattern.count())
          .add(pattern.holes().missing().length)
          .add(pattern.roots().length);
      Arrays.stream(pattern.holes().missing()).forEach(packed::add);
      for (double[] root : pattern.roots()) {
        for (int slot : pattern.holes().known()) {
          packed.add(root[slot]);
        }
        packed.add(root[sums.width()]);
      }
    }
    return packed.build().toArray();
  }

  private PatternSums patterns(double[] sums) {
    int width = coding.width();
    DoubleBuffer packed = DoubleBuffer.wrap(sums).position(labelCount());
    List<Sums> patterns = new ArrayList<>();
    for (int left = (int) packed.get(); left > 0; left--) {
      long count = (long) packed.get();
      int missing = (int) packed.get();
      double[][] roots = new double[(int) packed.get()][width + 1];
      double[] row = new double[width];
      for (int i = 0; i < missing; i++) {
        row[(int) packed.get()] = Double.NaN;
      }
      HolePattern holes = HolePattern.of(row);
      for (double[] root : roots) {
        for (int slot : holes.known()) {
          root[slot] = packed.get();
        }
        root[width] = packed.get();
      }
      patterns.add(new Sums(holes, count, roots));
    }
    return new PatternSums(width, patterns);
  }
}
