package io.putback.rules.keeping;

import io.putback.api.Column;
import io.putback.api.Fills;
import io.putback.api.Table;
import io.putback.rules.binding.Truth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Lifts symmetric draws above a floor without moving their mean. Clipping them, or drawing again,
 * would raise it. Each becomes the same quantile of a lognormal that has its best guess as the mean
 * and the draws' own scatter.
 */
final class MeanKeepingFloor {
  private static final int ENOUGH_TO_RESCALE = 10;

  private MeanKeepingFloor() {}

  /** Lifts the draws of the columns that the rules add up, derive from, or keep from zero. */
  static Fills lift(RulePlan plan, EncodedTable table, Fills raw, Supplier<Fills> guessing) {
    Map<Integer, Double> floors = new TreeMap<>();
    Table given = table.forMethod();
    Map<Integer, Integer> places = new HashMap<>();
    for (int place : plan.involved().stream().toArray()) {
      if (plan.isEquated(place) && !plan.columns().isReplaced(place)) {
        int j = given.indexOf(plan.columns().namesOf(place).get(0));
        double floor = floor(plan, place);
        Column drawn = raw.table().column(j);
        if (!drawn.hasLabels()
            && Arrays.stream(given.column(j).missingRows())
                .anyMatch(row -> drawn.value(row) < floor)) {
          floors.put(j, floor);
          places.put(j, place);
        }
      }
    }
    if (floors.isEmpty()) {
      return raw;
    }
    Table guesses = guessing.get().table();
    Fills.Builder lifted = Fills.of(given);
    for (int j = 0; j < given.columnCount(); j++) {
      double[] draws = raw.table().column(j).values();
      Double floor = floors.get(j);
      for (List<Integer> rows :
          floor == null
              ? List.<List<Integer>>of()
              : alike(plan, table, j, places.getOrDefault(j, 0))) {
        apply(draws, guesses.column(j).values(), Objects.requireNonNull(floor), rows);
      }
      for (int row : given.column(j).missingRows()) {
        lifted.set(row, j, draws[row]);
      }
    }
    return lifted.build();
  }

  /** Half a step below the least fill, since all above that round to it. */
  private static double floor(RulePlan plan, int place) {
    double least = plan.rounding(place).low();
    for (StructuralValue value : plan.columns().structural()) {
      least = value.place() == place && least >= 0 ? Math.max(least, value.floor() / 2) : least;
    }
    return least - (plan.rounding(place).rounds() ? 0.499 * plan.facts(place).step() : 0);
  }

  /**
   * The rows with a hole in a column, by how many of the cells that rules tie to it are missing.
   */
  private static List<List<Integer>> alike(
      RulePlan plan, EncodedTable table, int column, int place) {
    Table own = table.own();
    int[] partners =
        plan.constraints().stream()
            .filter(constraint -> RulePlan.has(constraint.places(), place))
            .flatMapToInt(constraint -> Arrays.stream(constraint.places()))
            .filter(other -> other < own.columnCount())
            .distinct()
            .toArray();
    Map<Long, List<Integer>> groups = new TreeMap<>();
    double[] cells = new double[plan.width()];
    for (int row : table.forMethod().column(column).missingRows()) {
      Arrays.stream(partners).forEach(other -> cells[other] = own.value(row, other));
      boolean given =
          plan.columns().structural().stream()
              .anyMatch(value -> value.place() == place && value.when().in(cells) == Truth.TRUE);
      if (!given && (place >= own.columnCount() || own.isMissing(row, place))) {
        long holes = Arrays.stream(partners).filter(other -> Double.isNaN(cells[other])).count();
        groups.computeIfAbsent(Math.min(holes, 4), key -> new ArrayList<>()).add(row);
      }
    }
    return List.copyOf(groups.values());
  }

  /** Changes the draws in the given rows, which scatter alike. */
  static void apply(double[] draws, double[] guesses, double floor, List<Integer> rows) {
    double squares = 0;
    double before = 0;
    boolean below = false;
    for (int row : rows) {
      squares += (draws[row] - guesses[row]) * (draws[row] - guesses[row]);
      before += draws[row] - floor;
      below |= draws[row] < floor;
    }
    double scatter = Math.sqrt(squares / rows.size());
    if (!below || !(scatter > 0)) {
      return;
    }
    double after = 0;
    for (int row : rows) {
      double mean = Math.max(guesses[row] - floor, scatter / 10);
      double spread = Math.sqrt(StrictMath.log1p(scatter * scatter / (mean * mean)));
      double score = (draws[row] - guesses[row]) / scatter;
      draws[row] = mean * StrictMath.exp(spread * score - spread * spread / 2);
      after += draws[row];
    }
    double scale = rows.size() >= ENOUGH_TO_RESCALE && before > 0 ? before / after : 1;
    for (int row : rows) {
      draws[row] = floor + scale * draws[row];
    }
  }
}
