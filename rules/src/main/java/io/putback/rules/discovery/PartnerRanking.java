package io.putback.rules.discovery;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.coding.Scale;
import io.putback.kernels.normal.CompletedMoments;
import io.putback.kernels.normal.MultivariateNormal;
import io.putback.kernels.normal.NormalFit;
import io.putback.kernels.normal.PatternSums;
import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.Ordering;
import java.util.ArrayList;
import java.util.List;

/**
 * Says which columns the others may explain, and by which others, from partial correlations. It
 * only suggests: a relation counts if it holds on rows that know all of its cells.
 */
final class PartnerRanking {
  private static final int MOST_ROWS = 300;
  private static final double FAR = 6;

  private final List<ScaledColumn> columns;
  private final double[][] precision;
  private final double mostUnexplained;

  private PartnerRanking(List<ScaledColumn> columns, double[][] precision, double mostUnexplained) {
    this.columns = columns;
    this.precision = precision;
    this.mostUnexplained = mostUnexplained;
  }

  /** From a normal model, fitted by a few steps of EM without the farthest cells. */
  static PartnerRanking byLikelihood(List<ScaledColumn> columns, Context context) {
    List<Column> scores = new ArrayList<>();
    List<ScaledColumn> usable = new ArrayList<>();
    for (ScaledColumn column : columns) {
      double[] values = new double[Math.min(MOST_ROWS, column.values().length)];
      for (int row = 0; row < values.length; row++) {
        values[row] = Math.abs(column.score(row)) < FAR ? column.score(row) : Double.NaN;
      }
      Column own = Column.numeric(column.source().name(), values);
      if (own.deviation() > 0) {
        scores.add(own);
        usable.add(column);
      }
    }
    if (usable.size() < 2) {
      return new PartnerRanking(List.of(), new double[0][], 0);
    }
    Table table = Table.of(scores);
    NormalFit fit =
        NormalFit.of(
            new CompletedMoments(
                PatternSums.of(table, Coding.oneHot(table, Scale.STANDARD), context)),
            MultivariateNormal.standard(usable.size()),
            1e-3 * table.rowCount(),
            new NormalFit.Limits(3e-3, 7),
            context);
    return new PartnerRanking(usable, fit.model().precision(), 0.2);
  }

  /** From correlations pair by pair, which is cruder and far quicker. */
  static PartnerRanking byPairs(List<ScaledColumn> columns) {
    double[][] correlations = new double[columns.size()][columns.size()];
    for (int a = 0; a < correlations.length; a++) {
      for (int b = 0; b < a; b++) {
        correlations[a][b] =
            SampledColumn.correlation(columns.get(a).values(), columns.get(b).values());
      }
    }
    for (double ridge = 0.02; ; ridge *= 2) {
      for (int a = 0; a < correlations.length; a++) {
        correlations[a][a] = 1 + ridge;
      }
      Cholesky factor = Cholesky.of(correlations);
      if (factor.definite()) {
        return new PartnerRanking(columns, factor.inverse(), 0.15 + 2 * ridge);
      }
    }
  }

  int size() {
    return columns.size();
  }

  /**
   * A column and then the others, the likeliest partners first; empty if they cannot explain it.
   */
  List<ScaledColumn> of(int target) {
    if (1 / precision[target][target] > mostUnexplained) {
      return List.of();
    }
    float[] weakness = new float[columns.size()];
    for (int i = 0; i < weakness.length; i++) {
      weakness[i] =
          i == target
              ? -Float.MAX_VALUE
              : (float) (-Math.abs(precision[target][i]) / Math.sqrt(precision[i][i]));
    }
    List<ScaledColumn> ranked = new ArrayList<>();
    for (int i : Ordering.ascending(weakness)) {
      ranked.add(columns.get(i));
    }
    return ranked;
  }
}
