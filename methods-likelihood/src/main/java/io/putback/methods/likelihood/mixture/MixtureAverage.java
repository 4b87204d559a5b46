package io.putback.methods.likelihood.mixture;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Table;
import io.putback.api.internal.Stored;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.normal.ConditionalNormal;
import io.putback.kernels.normal.HolePattern;
import io.putback.kernels.numerics.RowBlocks;
import io.putback.kernels.numerics.Vectors;
import io.putback.methods.likelihood.columns.TrainingFills;
import io.putback.methods.likelihood.mixture.StudentMixture.Smoothing;
import java.util.Arrays;
import java.util.List;

/** Mixtures from coarse to fine, averaged row by row in favour of those that explain it well. */
final class MixtureAverage {
  private static final int FEWEST_COMPONENTS = 3;
  private static final double ROWS_PER_COMPONENT = 3.5;

  /** A mixture's weight is its density per known slot to this power. */
  private static final double FAVOUR = 2.5;

  /** A small component can extrapolate wildly: its fills stop this many deviations out of range. */
  private static final double REACH = 1;

  /** How many mixtures there are, the components of the finest, and the EM steps of each. */
  record Effort(int members, int components, int steps) {}

  private record Guess(double[] fills, double logDensity) {}

  private record Member(StudentMixture mixture, Guess[] guesses) {}

  private final Coding coding;

  private final List<StudentMixture> mixtures;
  private final double[] lowest;
  private final double[] highest;

  private final TrainingFills remembered;

  @Stored({"coding", "mixtures", "lowest", "highest", "remembered"})
  MixtureAverage(
      Coding coding,
      List<StudentMixture> mixtures,
      double[] lowest,
      double[] highest,
      TrainingFills remembered) {
    this.coding = coding;
    this.mixtures = mixtures;
    this.lowest = lowest;
    this.highest = highest;
    this.remembered = remembered;
  }

  /** {@code first} is {@code sample} with a first fill. */
  MixtureAverage(Coding coding, Table sample, Table first, Effort effort, Context context) {
    this.coding = coding;
    CodedRows rows = CodedRows.of(coding.rows(sample));
    double[][] start = coding.rows(first);
    int width = coding.width();
    lowest = new double[width];
    highest = new double[width];
    for (int i = 0; i < rows.count(); i++) {
      for (int slot : rows.holes()[i].known()) {
        lowest[slot] = Math.min(lowest[slot], rows.cells()[i][slot] - REACH);
        highest[slot] = Math.max(highest[slot], rows.cells()[i][slot] + REACH);
      }
    }
    Smoothing smoothing = new Smoothing(0.15 * width, 0.8 * width, 5, 1.4, 6);
    List<Member> members =
        context.map(
            effort.members(),
            index ->
                member(
                    rows,
                    StudentMixtureFit.of(
                        rows,
                        start,
                        components(index, effort, rows.count()),
                        effort.steps(),
                        smoothing,
                        context.derive(index))));
    mixtures = members.stream().map(Member::mixture).toList();
    double[][] completed = new double[rows.count()][];
    for (int i = 0; i < completed.length; i++) {
      int row = i;
      completed[i] = rows.cells()[i].clone();
      if (needsMixtures(rows.holes()[i])) {
        average(
            members.stream().map(member -> member.guesses()[row]).toList(),
            rows.holes()[i],
            completed[i]);
      }
    }
    remembered = TrainingFills.of(rows.cells(), completed);
  }

  /** Evenly spaced on a log scale, the finest first because it takes longest. */
  private static int components(int member, Effort effort, int rows) {
    double most = Math.max(1, Math.min(effort.components(), rows / ROWS_PER_COMPONENT));
    double coarseness = member / Math.max(1.0, effort.members() - 1);
    return (int) Math.round(most * Math.pow(Math.min(1, FEWEST_COMPONENTS / most), coarseness));
  }

  private static boolean needsMixtures(HolePattern holes) {
    return holes.missing().length > 0 && holes.known().length > 0;
  }

  private static Member member(CodedRows rows, StudentMixtureFit fit) {
    ConditionalNormal[] workspace = fit.mixture().workspace();
    Guess[] guesses = new Guess[rows.count()];
    for (int i = 0; i < guesses.length; i++) {
      if (needsMixtures(rows.holes()[i])) {
        guesses[i] =
            guess(
                fit.mixture().weigh(rows.cells()[i], rows.holes()[i], fit.learned()[i], workspace));
      }
    }
    return new Member(fit.mixture(), guesses);
  }

  private static Guess guess(Responsibilities shares) {
    return new Guess(shares.mean(), shares.logDensity());
  }

  private void average(List<Guess> guesses, HolePattern holes, double[] row) {
    double[] weights = new double[guesses.size()];
    Arrays.setAll(weights, i -> FAVOUR * guesses.get(i).logDensity() / holes.known().length);
    Vectors.softmax(weights);
    for (int j = 0; j < holes.missing().length; j++) {
      int slot = holes.missing()[j];
      row[slot] = 0;
      for (int i = 0; i < weights.length; i++) {
        row[slot] +=
            weights[i] * Math.max(lowest[slot], Math.min(highest[slot], guesses.get(i).fills()[j]));
      }
    }
  }

  Coding coding() {
    return coding;
  }

  /** Copies of some coded rows, with their best guesses. */
  double[][] completed(double[][] rows) {
    ConditionalNormal[] workspace = mixtures.get(0).workspace();
    return Arrays.stream(rows)
        .map(row -> complete(row.clone(), workspace))
        .toArray(double[][]::new);
  }

  Fills fill(Table table, Context context) {
    Fills.Builder fills = Fills.of(table);
    RowBlocks.forEach(
        table.rowCount(),
        context,
        (from, to, own) -> {
          ConditionalNormal[] workspace = mixtures.get(0).workspace();
          double[] coded = new double[coding.width()];
          for (int row = from; row < to; row++) {
            coding.encode(table, row, coded);
            coding.decode(table, row, complete(coded, workspace), fills);
          }
        });
    return fills.build();
  }

  private double[] complete(double[] row, ConditionalNormal[] workspace) {
    HolePattern holes = HolePattern.of(row);
    if (!needsMixtures(holes)) {
      // An empty row gets the means and the label shares, which are coded as 0.
      holes.put(new double[row.length], row);
      return row;
    }
    if (remembered.complete(row)) {
      return row;
    }
    Responsibilities none = Responsibilities.none();
    average(
        mixtures.stream()
            .map(mixture -> guess(mixture.weigh(row, holes, none, workspace)))
            .toList(),
        holes,
        row);
    return row;
  }
}
