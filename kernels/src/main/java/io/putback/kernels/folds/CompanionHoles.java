package io.putback.kernels.folds;

import io.putback.api.Context;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.random.RandomGenerator;

/**
 * The holes that come with a hole in each column, beyond those that a training row has anyway.
 * Where a whole block of measurements is lost together, a question about one of them must lose the
 * others too.
 */
final class CompanionHoles {
  private static final int MOST_ROWS = 20_000;

  /** Standard errors by which a companion must be more often missing than chance explains. */
  private static final double EVIDENCE = 3;

  private final Table training;
  private final Table target;
  private final BitSet[] trainingHoles;
  private final BitSet[] targetHoles;
  private final Map<Integer, Map<Integer, Double>> chances = new HashMap<>();

  CompanionHoles(Table training, Table target, Context context) {
    this.training = training.sample(MOST_ROWS, context.random());
    this.target = target.sample(MOST_ROWS, context.random());
    trainingHoles = holes(this.training);
    targetHoles = holes(this.target);
  }

  private static BitSet[] holes(Table table) {
    BitSet[] holes = new BitSet[table.columnCount()];
    for (int j = 0; j < holes.length; j++) {
      holes[j] = new BitSet();
      Arrays.stream(table.column(j).missingRows()).forEach(holes[j]::set);
    }
    return holes;
  }

  /**
   * The further columns to hide in one question about {@code column}, after a real row's pattern.
   */
  BitSet draw(int column, RandomGenerator random) {
    BitSet hidden = new BitSet();
    Map<Integer, Double> companions = chances.computeIfAbsent(column, this::companions);
    if (!companions.isEmpty()) {
      int skipped = random.nextInt(target.column(column).missingCount());
      int model = targetHoles[column].stream().skip(skipped).findFirst().orElseThrow();
      // One number for the whole row keeps blocks together.
      double luck = random.nextDouble();
      companions.forEach(
          (other, chance) -> hidden.set(other, luck < chance && target.isMissing(model, other)));
    }
    return hidden;
  }

  private Map<Integer, Double> companions(int column) {
    Map<Integer, Double> companions = new HashMap<>();
    double holes = target.column(column).missingCount();
    double known = training.column(column).knownCount();
    for (int other = 0; other < targetHoles.length && holes > 0 && known > 0; other++) {
      double wanted = both(targetHoles[column], targetHoles[other]) / holes;
      double present =
          (training.column(other).missingCount()
                  - both(trainingHoles[column], trainingHoles[other]))
              / known;
      double noise = Math.sqrt(present * (1 - present) * (1 / holes + 1 / known));
      if (other != column && wanted - present > EVIDENCE * noise) {
        companions.put(other, (wanted - present) / (1 - present) / wanted);
      }
    }
    return companions;
  }

  private static int both(BitSet first, BitSet second) {
    BitSet shared = (BitSet) first.clone();
    shared.and(second);
    return shared.cardinality();
  }
}
