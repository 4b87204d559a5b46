package io.putback.methods.nn;

import io.putback.kernels.neighbours.Neighbours;
import java.util.Arrays;

/**
 * The k nearest donors. Those tied for the last places share them, so that the order of the rows
 * does not matter.
 */
record NearestWeighting(int k, Share share) implements Weighting {
  /** How the neighbours divide the weight. */
  enum Share {
    EQUAL,
    /** By inverse distance; donors at distance zero take it all. */
    DISTANCE
  }

  @Override
  public double[] of(Neighbours neighbours) {
    int places = Math.min(k, neighbours.size());
    int firstTied = places - 1;
    while (firstTied > 0 && neighbours.tied(firstTied - 1, places - 1)) {
      firstTied--;
    }
    int end = places;
    while (end < neighbours.size() && neighbours.tied(places - 1, end)) {
      end++;
    }
    double[] weights = new double[end];
    Arrays.fill(weights, 0, firstTied, 1);
    Arrays.fill(weights, firstTied, end, (places - firstTied) / (double) (end - firstTied));
    for (int rank = 0; share == Share.DISTANCE && rank < end; rank++) {
      double distance = neighbours.distance(rank);
      weights[rank] *= distance > 0 ? neighbours.distance(0) / distance : 1;
    }
    return weights;
  }
}
