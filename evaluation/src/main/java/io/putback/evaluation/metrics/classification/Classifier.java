package io.putback.evaluation.metrics.classification;

import java.util.Arrays;

/** A trained classifier. */
@FunctionalInterface
interface Classifier {
  /** The kinds of classifier that a metric can train. */
  enum Kind {
    LDA,
    LOGISTIC,
    NAIVE_BAYES,
    KNN;

    Classifier train(Examples examples) {
      if (examples.width() == 0) {
        return row -> softmax(Arrays.stream(examples.counts()).mapToDouble(Math::log).toArray());
      }
      return switch (this) {
        case LDA -> Discriminants.linear(examples);
        case LOGISTIC -> LogisticClassifier.train(examples);
        case NAIVE_BAYES -> Discriminants.naiveBayes(examples);
        case KNN -> new NeighbourVote(examples);
      };
    }
  }

  /** The chance of each class. */
  double[] chances(double[] row);

  /** Chances from their logarithms, which may share any offset. */
  static double[] softmax(double[] scores) {
    double top = Arrays.stream(scores).max().orElse(0);
    double[] weights = Arrays.stream(scores).map(score -> StrictMath.exp(score - top)).toArray();
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }
}
