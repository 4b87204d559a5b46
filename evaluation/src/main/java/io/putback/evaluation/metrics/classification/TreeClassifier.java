package io.putback.evaluation.metrics.classification;

import io.putback.api.Catalogue;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The trees of the methods {@code cart} and {@code forest} as classifiers: a row's class is a hole
 * for them to fill. They are found by name, as every method is.
 */
record TreeClassifier(FittedImputer trees, int classCount, Context context) implements Classifier {
  /** One unpruned tree with at least seven rows in a leaf. */
  static Classifier tree(Examples examples, Catalogue catalogue, Context context) {
    return train("cart:leaf=7", examples, catalogue, context);
  }

  /** Breiman's forest: 100 full trees on bootstrap samples, with √p of p columns tried at a cut. */
  static Classifier forest(Examples examples, Catalogue catalogue, Context context) {
    String spec = "forest:kind=random,trees=100,share=" + 1 / Math.sqrt(examples.width());
    return train(spec, examples, catalogue, context);
  }

  private static Classifier train(
      String spec, Examples examples, Catalogue catalogue, Context context) {
    double[] classes = Arrays.stream(examples.classes()).asDoubleStream().toArray();
    FittedImputer trees =
        catalogue
            .method(spec + ",iterations=1,predictors=" + examples.width())
            .fit(table(examples.rows(), classes, examples.classCount()), context);
    return new TreeClassifier(trees, examples.classCount(), context);
  }

  @Override
  public double[] chances(double[] row) {
    Table question = table(new double[][] {row}, new double[] {Double.NaN}, classCount);
    return trees.fill(question, context).probabilities(0, row.length);
  }

  private static Table table(double[][] rows, double[] classes, int classCount) {
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < rows[0].length; j++) {
      int own = j;
      columns.add(
          Column.numeric("x" + j, Arrays.stream(rows).mapToDouble(row -> row[own]).toArray()));
    }
    List<String> labels = IntStream.range(0, classCount).mapToObj(Integer::toString).toList();
    columns.add(Column.of("class", ColumnType.CATEGORICAL, labels, classes));
    return Table.of(columns);
  }
}
