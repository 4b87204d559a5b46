package io.putback.methods.auto;

import io.putback.api.Table;
import io.putback.api.internal.Stored;
import io.putback.kernels.numerics.Exponentials;
import io.putback.kernels.numerics.FloatVectors;
import io.putback.kernels.numerics.Sampling;
import io.putback.kernels.numerics.Vectors;
import io.putback.kernels.regression.MultinomialLogistic;
import io.putback.kernels.regression.RidgeRegression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * A numeric column whose values are shared by rows that share rare values of its keys, as the
 * houses of a town share its tax rate. As in record linkage (Fellegi and Sunter 1969), the log odds
 * that two rows are linked add up over the keys: an agreement counts by the rarity of its value,
 * and a disagreement against. Their weights come from a logistic regression on pairs of known rows.
 */
final class LinkedColumn {
  private static final int MOST_PAIRS = 3000;

  /** The rows that a hole is compared with for each key. */
  private static final int MOST_DONORS = 16;

  private static final double PENALTY = 2;

  /** Brings the rarity of a usual value to about 1, where the penalty suits it. */
  private static final double RARITY_UNIT = 3;

  /** A value this many deviations from the blend's guess has half the odds. */
  private static final double REACH = 0.8;

  private final int[] keys;

  /** The training cells of each key, and last those of the column itself. */
  private final double[][] cells;

  private final double deviation;
  private final double[] coefficients;
  private final ValueIndex[] indexes;
  private final ValueIndex own;

  @Stored({"keys", "cells", "deviation", "coefficients"})
  LinkedColumn(int[] keys, double[][] cells, double deviation, double[] coefficients) {
    this(
        keys,
        cells,
        deviation,
        coefficients,
        Arrays.stream(cells).map(ValueIndex::new).toArray(ValueIndex[]::new));
  }

  private LinkedColumn(
      int[] keys, double[][] cells, double deviation, double[] coefficients, ValueIndex[] indexes) {
    this.keys = keys;
    this.cells = cells;
    this.deviation = deviation;
    this.coefficients = coefficients;
    this.indexes = indexes;
    own = indexes[keys.length];
  }

  static LinkedColumn learn(
      Table training, List<ValueIndex> all, int target, int[] keys, RandomGenerator random) {
    int[] columns = Arrays.copyOf(keys, keys.length + 1);
    columns[keys.length] = target;
    double[][] cells =
        Arrays.stream(columns).mapToObj(j -> training.column(j).values()).toArray(double[][]::new);
    ValueIndex[] indexes = Arrays.stream(columns).mapToObj(all::get).toArray(ValueIndex[]::new);
    double deviation = training.column(target).deviation();
    double[] coefficients =
        new LinkedColumn(keys, cells, deviation, new double[0], indexes)
            .regress(training.column(target).knownRows(), random);
    return new LinkedColumn(keys, cells, deviation, coefficients, indexes);
  }

  private double[] regress(int[] rows, RandomGenerator random) {
    Sampling.shuffle(rows, rows.length, random);
    List<double[]> pairs = new ArrayList<>();
    int[] agree = new int[MOST_PAIRS + MOST_DONORS * keys.length];
    for (int i = 0; i < rows.length && pairs.size() < MOST_PAIRS; i++) {
      int row = rows[i];
      int[] codes = codes(k -> cells[k][row]);
      for (int donor : donors(codes)) {
        // Rows agree on a common value without being linked.
        if (donor != row && own.isRare(own.code(donor))) {
          agree[pairs.size()] = own.code(donor) == own.code(row) ? 1 : 0;
          pairs.add(comparison(codes, donor));
        }
      }
    }
    return logOdds(pairs, Arrays.copyOf(agree, pairs.size()));
  }

  private double[] logOdds(List<double[]> pairs, int[] agree) {
    int width = 1 + 2 * keys.length;
    float[][] terms = new float[width][agree.length];
    for (int i = 0; i < agree.length; i++) {
      for (int a = 0; a < width; a++) {
        terms[a][i] = (float) pairs.get(i)[a];
      }
    }
    double[][] products = new double[width][width];
    for (int a = 0; a < width; a++) {
      for (int b = 0; b <= a; b++) {
        products[a][b] = FloatVectors.dot(terms[a], terms[b], 0, agree.length);
      }
    }
    double[] weights = new double[agree.length];
    Arrays.fill(weights, 1);
    double[][] classes =
        new MultinomialLogistic(terms, agree, weights, PENALTY, false)
            .solve(
                new double[2][width], RidgeRegression.penalised(products, width, 4 * PENALTY), 0.1);
    Vectors.add(classes[1], -1, classes[0]);
    return classes[1];
  }

  private int[] codes(IntToDoubleFunction valueOfKey) {
    int[] codes = new int[keys.length];
    for (int k = 0; k < codes.length; k++) {
      double value = valueOfKey.applyAsDouble(k);
      int code = indexes[k].find(value);
      // A value that no training row holds disagrees with them all.
      codes[k] = code == ValueIndex.NONE && !Double.isNaN(value) ? Integer.MIN_VALUE : code;
    }
    return codes;
  }

  /** The rows that know this column and share a rare value of a key, each once. */
  private int[] donors(int[] codes) {
    int[] donors = new int[MOST_DONORS * keys.length];
    int count = 0;
    for (int k = 0; k < codes.length; k++) {
      int rows = codes[k] >= 0 && indexes[k].isRare(codes[k]) ? indexes[k].count(codes[k]) : 0;
      int taken = Math.min(rows, MOST_DONORS);
      for (int i = 0; i < taken; i++) {
        int donor = indexes[k].row(codes[k], i * rows / taken);
        int place = 0;
        while (place < count && donors[place] != donor) {
          place++;
        }
        if (place == count && own.code(donor) != ValueIndex.NONE) {
          donors[count++] = donor;
        }
      }
    }
    return Arrays.copyOf(donors, count);
  }

  /**
   * A constant, and for each key the rarity of an agreement and whether there is a disagreement.
   */
  private double[] comparison(int[] codes, int donor) {
    double[] terms = new double[1 + 2 * codes.length];
    terms[0] = 1;
    for (int k = 0; k < codes.length; k++) {
      int theirs = indexes[k].code(donor);
      if (theirs != ValueIndex.NONE && codes[k] == theirs) {
        terms[1 + 2 * k] = -Exponentials.log(indexes[k].share(theirs)) / RARITY_UNIT;
      } else if (theirs != ValueIndex.NONE && codes[k] != ValueIndex.NONE) {
        terms[2 + 2 * k] = 1;
      }
    }
    return terms;
  }

  /**
   * The mean of the linked rows' values, each by its odds, and of a guess at odds of 1. A value
   * counts once, by its surest row, since rows of one group are no independent evidence.
   */
  WeightedMean improve(WeightedMean guess, Table table, int row) {
    int[] codes = codes(k -> table.value(row, keys[k]));
    Map<Integer, Double> surest = new TreeMap<>();
    for (int donor : donors(codes)) {
      surest.merge(own.code(donor), Vectors.dot(coefficients, comparison(codes, donor)), Math::max);
    }
    double total = 1;
    double moved = 0;
    double squares = Math.pow(guess.disagreement() / deviation, 2);
    for (Map.Entry<Integer, Double> link : surest.entrySet()) {
      double offset = (own.value(link.getKey()) - guess.values()[0]) / deviation;
      double odds = Exponentials.exp(link.getValue()) / (1 + offset * offset / (REACH * REACH));
      total += odds;
      moved += odds * offset;
      squares += odds * offset * offset;
    }
    moved /= total;
    return new WeightedMean(
        new double[] {guess.values()[0] + moved * deviation},
        deviation * Math.sqrt(Math.max(0, squares / total - moved * moved)));
  }
}
