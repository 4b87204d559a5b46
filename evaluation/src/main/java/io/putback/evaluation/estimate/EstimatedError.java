package io.putback.evaluation.estimate;

import io.putback.evaluation.ColumnError;
import io.putback.evaluation.Extrapolation;
import io.putback.evaluation.Interval;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A column's error: what its {@link LossDistribution} measures, and the allowance beyond that. */
record EstimatedError(
    LossDistribution law,
    ExtrapolationAllowance allowance,
    List<Extrapolation> extrapolations,
    double baselineLoss,
    boolean better,
    ColumnCalibration putBack)
    implements ColumnError {
  private static final int ENOUGH_CELLS = 20;

  EstimatedError {
    extrapolations = List.copyOf(extrapolations);
  }

  @Override
  public double expected() {
    return allowance.expected(law.labels(), law.expected());
  }

  @Override
  public Interval range() {
    Interval range = allowance.range(law.labels(), law.range());
    return new Interval(range.lower(), Math.max(range.upper(), expected()));
  }

  @Override
  public double baseline() {
    return allowance.baseline(law.labels(), law.labels() ? baselineLoss : Math.sqrt(baselineLoss));
  }

  @Override
  public Verdict verdict() {
    if (putBack.size() < ENOUGH_CELLS || !extrapolations.isEmpty()) {
      return Verdict.TOO_FEW;
    }
    return better && expected() < baseline() ? Verdict.BETTER : Verdict.NO_BETTER;
  }

  @Override
  public double[] truths() {
    return putBack.truths().clone();
  }

  @Override
  public double[] guesses() {
    return putBack.guesses().clone();
  }

  @Override
  public ColumnError plus(ColumnError part) {
    if (!(part instanceof EstimatedError other) || other.law.labels() != law.labels()) {
      throw new IllegalArgumentException("Only errors of the same column can be added.");
    }
    Map<List<?>, Extrapolation> places = new LinkedHashMap<>();
    Stream.concat(extrapolations.stream(), other.extrapolations.stream())
        .forEach(
            place ->
                places.merge(
                    List.of(place.column(), place.side(), place.limit()),
                    place,
                    (a, b) ->
                        new Extrapolation(
                            a.column(), a.side(), a.limit(), a.fills() + b.fills(), a.known())));
    double share = law.holes() / (law.holes() + other.law.holes());
    return new EstimatedError(
        law.plus(other.law),
        allowance.plus(other.allowance, share),
        List.copyOf(places.values()),
        share * baselineLoss + (1 - share) * other.baselineLoss,
        better,
        putBack);
  }
}
