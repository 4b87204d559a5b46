package io.putback.methods.likelihood.normal;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.normal.ConditionalNormal;
import io.putback.kernels.normal.HolePattern;
import io.putback.kernels.normal.MultivariateNormal;
import io.putback.kernels.numerics.RowBlocks;
import io.putback.kernels.numerics.Vectors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/** Fills rows under one normal model, with best guesses or with draws. It is immutable. */
final class NormalRows {
  private final Coding coding;
  private final MultivariateNormal model;
  private final Map<Integer, LabelOdds> labels = new LinkedHashMap<>();

  /** {@code shares} has each column's label shares, and is empty at a numeric column. */
  NormalRows(Coding coding, double[][] shares, MultivariateNormal model) {
    this.coding = coding;
    this.model = model;
    for (int j = 0; j < shares.length; j++) {
      if (shares[j].length > 0) {
        labels.put(j, new LabelOdds(coding, j, shares[j], model));
      }
    }
  }

  static double[][] shares(Table training) {
    return training.columns().stream().map(Column::shares).toArray(double[][]::new);
  }

  /** Conditional means and label chances, averaged over models that share a coding. */
  static Fills fill(List<NormalRows> models, Table table, Context context) {
    Coding coding = models.get(0).coding;
    Fills.Builder fills = Fills.of(table);
    RowBlocks.forEach(
        table.rowCount(),
        context,
        (from, to, own) -> {
          ConditionalNormal conditional = new ConditionalNormal(coding.width());
          double[] coded = new double[coding.width()];
          for (int row = from; row < to; row++) {
            coding.encode(table, row, coded);
            fillRow(models, table, row, coded, conditional, fills);
          }
        });
    return fills.build();
  }

  private static void fillRow(
      List<NormalRows> models,
      Table table,
      int row,
      double[] coded,
      ConditionalNormal conditional,
      Fills.Builder fills) {
    HolePattern holes = HolePattern.of(coded);
    int count = holes.missing().length;
    if (count == 0) {
      return;
    }
    double[] means = new double[count];
    double[][] chances = new double[table.columnCount()][];
    for (NormalRows rows : models) {
      conditional.given(rows.model, holes, coded);
      Vectors.add(means, 1.0 / models.size(), conditional.means(), count);
      if (!rows.labels.isEmpty()) {
        rows.addChances(holes, coded, conditional, chances);
      }
    }
    holes.put(means, coded);
    for (int j = 0; j < chances.length; j++) {
      if (chances[j] != null) {
        fills.setProbabilities(row, j, chances[j]);
      } else if (table.isMissing(row, j)) {
        fills.set(row, j, models.get(0).coding.number(j, coded));
      }
    }
  }

  private void addChances(
      HolePattern holes, double[] coded, ConditionalNormal conditional, double[][] sums) {
    double[][] covariance = null;
    for (Map.Entry<Integer, LabelOdds> label : labels.entrySet()) {
      int column = label.getKey();
      if (Double.isNaN(coded[coding.start(column)])) {
        covariance = covariance == null ? conditional.covariance() : covariance;
        double[] chances = label.getValue().chances(holes, conditional.means(), covariance);
        if (sums[column] != null) {
          Vectors.add(chances, 1, sums[column], chances.length);
        }
        sums[column] = chances;
      }
    }
  }

  /** Draws every row's holes. */
  Fills draw(Table table, Context context) {
    Fills.Builder fills = Fills.of(table);
    RowBlocks.forEach(
        table.rowCount(),
        context,
        (from, to, own) -> {
          RowDraw draw =
              new RowDraw.FromNormal(model, new ConditionalNormal(coding.width()), labels);
          RandomGenerator random = own.random();
          for (int row = from; row < to; row++) {
            draw.draw(coding, table, row, random, fills);
          }
        });
    return fills.build();
  }
}
