package io.putback.methods.regression.chain;

import java.util.List;

/**
 * How long a chain runs. A sweep's move is the mean squared change of the fills, as a share of
 * their column's variance.
 *
 * @param sweeps the most sweeps for best guesses
 * @param drawSweeps the sweeps for a draw
 * @param given whether the user asked for that many
 */
record Schedule(int sweeps, int drawSweeps, boolean given) {
  /** Fills that move by under 1% of a deviation have settled. */
  private static final double SETTLED = 1e-4;

  /** Fills that move by over a quarter of a deviation are worth a warning. */
  private static final double RESTLESS = 1.0 / 16;

  /** Random learners never stop moving; once moves shrink by less than this, the rest is noise. */
  private static final double LEVELLED = 0.8;

  /** Whether to run another sweep after these. */
  boolean continues(List<Double> moves) {
    if (moves.size() >= sweeps) {
      return false;
    }
    return given || moves.isEmpty() || (last(moves) > SETTLED && !levelled(moves));
  }

  /** Whether the sweep after these will certainly not be the last. */
  boolean isSureOfAnother(List<Double> moves) {
    return given && moves.size() + 1 < sweeps;
  }

  /** Whether the chain was cut off while its fills were still on their way. */
  boolean unsettled(List<Double> moves) {
    return moves.size() > 1 && last(moves) > RESTLESS && !levelled(moves);
  }

  private static boolean levelled(List<Double> moves) {
    return moves.size() > 2 && last(moves) > LEVELLED * moves.get(moves.size() - 2);
  }

  static double last(List<Double> moves) {
    return moves.get(moves.size() - 1);
  }
}
