package io.putback.generators.models;

import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Draws standard normal vectors with a structured correlation, at a cost linear in their length.
 */
final class CorrelatedNormals {
  enum Structure {
    EQUAL,
    AR1,
    BLOCK
  }

  private static final Parameter<Structure> STRUCTURE =
      Parameter.choice(
              "structure",
              "correlation rho for all pairs, rho^|i-j|, or rho within blocks",
              Structure.class)
          .withDefault("ar1");
  static final Parameter<Double> RHO =
      Parameter.number("rho", "the correlation", -1, 1).withDefault("0.9");
  private static final Parameter<Integer> BLOCKS =
      Parameter.integer("blocks", "the number of blocks", 1, Integer.MAX_VALUE).withDefault("3");
  private static final Parameter<Double> BETWEEN =
      Parameter.number("between", "the correlation between blocks", 0, 1).withDefault("0.1");

  private final Structure structure;
  private final int width;
  private final double rho;
  private final int blocks;
  private final double between;

  CorrelatedNormals(Settings settings) {
    structure = settings.get(STRUCTURE);
    width = settings.get(RowSampler.WIDTH);
    rho = settings.get(RHO);
    blocks = settings.get(BLOCKS);
    between = settings.get(BETWEEN);
    RowSampler.checkRoom(settings.get(RowSampler.COUNT), width);
    if (structure == Structure.EQUAL && 1 + (width - 1) * rho < 0) {
      throw new OptionException(
          width
              + " columns cannot all have a correlation of "
              + rho
              + "; give a rho of at least -1/"
              + (width - 1)
              + ".");
    }
    if (structure == Structure.BLOCK && rho < between) {
      throw new OptionException(
          "The correlation within blocks (rho="
              + rho
              + ") must be at least that between them (between="
              + between
              + ").");
    }
  }

  /** The size and correlation parameters, followed by a model's own. */
  static List<Parameter<?>> parameters(List<Parameter<?>> own) {
    List<Parameter<?>> all = new ArrayList<>();
    Collections.addAll(
        all,
        RowSampler.COUNT.withDefault("100"),
        RowSampler.WIDTH.withDefault("15"),
        STRUCTURE,
        RHO,
        BLOCKS,
        BETWEEN);
    all.addAll(own);
    return List.copyOf(all);
  }

  int width() {
    return width;
  }

  /** Writes the first {@link #width} cells. */
  void draw(RandomGenerator random, double[] cells) {
    for (int column = 0; column < width; column++) {
      cells[column] = random.nextGaussian();
    }
    switch (structure) {
      case EQUAL -> equalise(cells);
      case AR1 -> chain(cells);
      case BLOCK -> group(random, cells);
    }
  }

  /** Stretches the mean and the deviations from it by the roots of the two eigenvalues. */
  private void equalise(double[] cells) {
    double mean = 0;
    for (int column = 0; column < width; column++) {
      mean += cells[column] / width;
    }
    double shared = Math.sqrt(1 + (width - 1) * rho) * mean;
    for (int column = 0; column < width; column++) {
      cells[column] = shared + Math.sqrt(1 - rho) * (cells[column] - mean);
    }
  }

  private void chain(double[] cells) {
    for (int column = 1; column < width; column++) {
      cells[column] = rho * cells[column - 1] + Math.sqrt(1 - rho * rho) * cells[column];
    }
  }

  private void group(RandomGenerator random, double[] cells) {
    double overall = Math.sqrt(between) * random.nextGaussian();
    double shared = 0;
    long current = -1;
    for (int column = 0; column < width; column++) {
      long block = (long) column * blocks / width;
      if (block != current) {
        current = block;
        shared = overall + Math.sqrt(rho - between) * random.nextGaussian();
      }
      cells[column] = shared + Math.sqrt(1 - rho) * cells[column];
    }
  }
}
