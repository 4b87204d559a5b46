package io.putback.methods.chained;

import io.putback.analysis.formula.UnitIndex;
import io.putback.api.Column;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What all chains on a training table share: each column's kind, its features, and their order. */
final class ImputationModel {
  /** The agreements within units that chance would not give, for a column to be the unit's own. */
  private static final double LEAST_AGREEMENTS = 5;

  /** How a feature serves. */
  enum Use {
    BASIS,
    BEND,
    UNIT_MEAN
  }

  /** A predictor that is a function of one column, or that function's mean over the row's unit. */
  record Feature(int column, DoubleUnaryOperator function, Use use) {}

  private final Table training;
  private final int unitColumn;
  private final @Nullable UnitIndex units;
  private final @Nullable AnalysisModel analysis;
  private final List<Marginal> marginals;
  private final boolean[] unitLevel;
  private final List<Feature> features = new ArrayList<>();

  /** Where each column's features start. */
  private final int[] starts;

  /** {@code unitColumn} is -1 for independent rows. */
  ImputationModel(Table table, int unitColumn, @Nullable AnalysisModel analysis) {
    this.unitColumn = unitColumn;
    this.analysis = analysis;
    training = analysis == null ? table : analysis.scaled(table);
    units = unitColumn < 0 ? null : UnitIndex.of(training.column(unitColumn));
    marginals = training.columns().stream().map(Marginal::new).toList();
    unitLevel = new boolean[training.columnCount()];
    starts = new int[training.columnCount() + 1];
    for (int j = 0; j < unitLevel.length; j++) {
      unitLevel[j] = units != null && isConstantWithin(units, j);
      if (j != unitColumn) {
        addFeatures(j);
      }
      starts[j + 1] = features.size();
    }
  }

  private boolean isConstantWithin(UnitIndex index, int j) {
    Column column = training.column(j);
    double[] first = new double[index.count()];
    Arrays.fill(first, Double.NaN);
    int agreements = 0;
    for (int row : column.knownRows()) {
      int unit = index.ofRow()[row];
      if (Double.isNaN(first[unit])) {
        first[unit] = column.value(row);
      } else if (first[unit] == column.value(row)) {
        agreements++;
      } else {
        return false;
      }
    }
    return (double) agreements * marginal(j).minority() >= LEAST_AGREEMENTS * column.knownCount();
  }

  private void addFeatures(int j) {
    List<DoubleUnaryOperator> basis = new ArrayList<>(marginal(j).basis());
    if (analysis != null && analysis.event() >= 0 && j == analysis.response()) {
      basis.add(marginal(j).standardised(nelsonAalen(j, analysis.event())::at));
    }
    basis.forEach(function -> features.add(new Feature(j, function, Use.BASIS)));
    marginal(j).bends().forEach(function -> features.add(new Feature(j, function, Use.BEND)));
    if (units != null && !unitLevel[j]) {
      basis.forEach(function -> features.add(new Feature(j, function, Use.UNIT_MEAN)));
    }
  }

  private CumulativeHazard nelsonAalen(int time, int event) {
    int[] rows =
        Arrays.stream(training.column(time).knownRows())
            .filter(row -> !training.isMissing(row, event))
            .toArray();
    double[] risks = new double[rows.length];
    Arrays.fill(risks, 1);
    return new CumulativeHazard(
        training.column(time).rows(rows).values(),
        Arrays.stream(rows).mapToDouble(row -> isLast(event, training.value(row, event))).toArray(),
        risks);
  }

  /** 1 for a column's greatest value or last label, which marks an event; otherwise 0. */
  double isLast(int column, double value) {
    double[] levels = marginal(column).levels();
    return value == levels[levels.length - 1] ? 1 : 0;
  }

  Table training() {
    return training;
  }

  int unitColumn() {
    return unitColumn;
  }

  /** The units of the training rows; 0 if rows are independent. */
  int unitCount() {
    return units == null ? 0 : units.count();
  }

  @Nullable AnalysisModel analysis() {
    return analysis;
  }

  Marginal marginal(int column) {
    return marginals.get(column);
  }

  /** Whether a unit has one value of the column. */
  boolean isUnitLevel(int column) {
    return unitLevel[column];
  }

  /** Whether the formula's likelihood weighs the column's draws. */
  boolean isCovariate(int column) {
    return analysis != null && analysis.covariates()[column];
  }

  /** The training rows, or units for a column of theirs, that know a column. */
  int known(int column) {
    Column cells = training.column(column);
    if (units == null || !unitLevel[column]) {
      return cells.knownCount();
    }
    int[] ofRow = units.ofRow();
    return (int) Arrays.stream(cells.knownRows()).map(row -> ofRow[row]).distinct().count();
  }

  List<Feature> features() {
    return features;
  }

  IntStream featuresOf(int column) {
    return IntStream.range(starts[column], starts[column + 1]);
  }

  IntStream basisOf(int column) {
    return featuresOf(column).filter(id -> features.get(id).use() == Use.BASIS);
  }

  /** The columns but the unit, from the fewest holes to the most. */
  int[] order() {
    return IntStream.range(0, training.columnCount())
        .filter(j -> j != unitColumn)
        .boxed()
        .sorted(Comparator.comparingInt(j -> training.column(j).missingCount()))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /**
   * The sweeps after the first pass. A chain forgets its start at about the rate of the missing
   * information, which the share of holes stands for.
   */
  int sweeps() {
    int rows = training.rowCount();
    int[] gaps =
        Arrays.stream(order()).filter(j -> training.column(j).missingCount() > 0).toArray();
    int[] weighed = Arrays.stream(gaps).filter(this::isCovariate).toArray();
    if (weighed.length > 0) {
      long incomplete =
          IntStream.range(0, rows)
              .filter(row -> Arrays.stream(weighed).anyMatch(j -> training.isMissing(row, j)))
              .count();
      // A skewed amount's scale and its largest draws settle each other slowly.
      boolean skewed = Arrays.stream(weighed).anyMatch(j -> marginal(j).isSkewedAmount());
      return sweepsFor((double) incomplete / rows, 0.01, skewed ? 35 : 15, 50);
    }
    if (gaps.length < 2 && units == null) {
      return analysis == null ? 0 : 1;
    }
    // The column with the most holes is drawn last, from the others: theirs set the pace.
    int slowest = gaps.length < 2 ? 0 : training.column(gaps[gaps.length - 2]).missingCount();
    return sweepsFor((double) slowest / rows, 0.02, 4, 30);
  }

  private static int sweepsFor(double share, double left, int least, int most) {
    double rate = Math.min(0.95, share + 0.2);
    return Math.max(least, Math.min(most, (int) (StrictMath.log(left) / StrictMath.log(rate))));
  }
}
