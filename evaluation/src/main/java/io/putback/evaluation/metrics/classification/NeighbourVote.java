package io.putback.evaluation.metrics.classification;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** The classes' shares among the seven nearest rows, by Euclidean distance. */
record NeighbourVote(Examples examples) implements Classifier {
  private static final int NEIGHBOURS = 7;

  @Override
  public double[] chances(double[] row) {
    double[] distances =
        Arrays.stream(examples.rows())
            .mapToDouble(other -> MathArrays.distance(row, other))
            .toArray();
    int count = Math.min(NEIGHBOURS, distances.length);
    double[] chances = new double[examples.classCount()];
    IntStream.range(0, distances.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> distances[i]))
        .limit(count)
        .forEach(i -> chances[examples.classes()[i]] += 1.0 / count);
    return chances;
  }
}
