package io.putback.evaluation.metrics.classification;

import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;

/** A trained classifier. */
@FunctionalInterface
interface Classifier {
  /** The kinds of classifier that a metric can train. */
  enum Kind {
    LDA,
    LOGISTIC,
    NAIVE_BAYES,
    KNN,
    TREE,
    FOREST;

    Classifier train(Examples examples, Catalogue catalogue, Context context) {
      if (examples.width() == 0) {
        return row ->
            Vectors.softmax(Arrays.stream(examples.counts()).mapToDouble(Math::log).toArray());
      }
      return switch (this) {
        case LDA -> Discriminants.linear(examples);
        case LOGISTIC -> LogisticClassifier.train(examples);
        case NAIVE_BAYES -> Discriminants.naiveBayes(examples);
        case KNN -> new NeighbourVote(examples);
        case TREE -> TreeClassifier.tree(examples, catalogue, context);
        case FOREST -> TreeClassifier.forest(examples, catalogue, context);
      };
    }
  }

  /** The chance of each class. */
  double[] chances(double[] row);
}
