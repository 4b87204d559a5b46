package io.putback.methods.lowrank;

import io.putback.api.Ability;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.coding.Scale;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Set;

/**
 * Soft-thresholded SVD (Mazumder, Hastie and Tibshirani 2010). It finds the Z that minimises half
 * the squared error over the known cells plus {@code penalty} times the sum of Z's singular values,
 * by filling the holes from Z and taking the penalty off each singular value of the filled matrix,
 * in turn.
 *
 * <p>That also shrinks the strong factors, so a {@link Shrinkage} that spares them is tried too. An
 * iteration costs rows x columns x the least of rows, columns and {@code rank}.
 */
public final class SoftImpute implements Imputer {
  /**
   * The final fit comes down to its penalty by this ratio at a time, each fit starting the next.
   */
  private static final double STRIDE = 0.5;

  private static final Parameter<Double> PENALTY =
      Parameter.number(
          "penalty",
          "the singular value of the scaled table below which a factor is dropped; by cross-validation unless given",
          1e-9,
          Double.POSITIVE_INFINITY);
  private static final Parameter<Integer> POWER =
      Parameter.integer(
          "power",
          "1 shrinks all singular values alike and 2 spares the large ones; 1 if the penalty is given, and otherwise by cross-validation",
          1,
          2);
  private static final Parameter<Integer> RANK =
      Parameter.integer("rank", "the most singular values to keep", 1, Integer.MAX_VALUE)
          .withDefault("128");
  private static final Parameter<Double> TOLERANCE =
      Parameter.number(
              "tolerance",
              "the step, as a share of the shrinkage, at which the fills have settled",
              1e-12,
              1)
          .withDefault("0.003");
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", "the most steps at the final penalty", 1, Integer.MAX_VALUE)
          .withDefault("800");

  @Override
  public String name() {
    return "softimpute";
  }

  @Override
  public String summary() {
    return "soft-thresholded SVD; suits tables with more columns than rows";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(PENALTY, POWER, RANK, Scale.PARAMETER, TOLERANCE, ITERATIONS);
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    Coding coding = CodedImputer.coding(training, settings);
    Thresholding matrix = new Thresholding(coding.rows(training), settings.get(RANK), context);
    if (matrix.largest() == 0) {
      return new CodedImputer(coding, new FactorModel(List.of()));
    }
    Shrinkage shrinkage =
        settings
            .find(PENALTY)
            .map(penalty -> new Shrinkage(penalty, settings.find(POWER).orElse(1)))
            .orElseGet(() -> choose(training, matrix.largest(), settings, context));
    for (double larger = matrix.largest() * STRIDE;
        larger > 1.01 * shrinkage.penalty();
        larger *= STRIDE) {
      matrix.solve(
          new Shrinkage(larger, shrinkage.power()),
          PenaltySearch.ROUGH_TOLERANCE,
          PenaltySearch.ROUGH_ITERATIONS);
    }
    double[] moves = matrix.solve(shrinkage, settings.get(TOLERANCE), settings.get(ITERATIONS));
    context.listener().traced("softimpute change in fills", moves);
    if (moves[moves.length - 1] > settings.get(TOLERANCE)) {
      context
          .listener()
          .notConverged(
              "softimpute did not converge in "
                  + moves.length
                  + " iterations; raise 'iterations' or 'penalty'.");
    }
    return new CodedImputer(
        coding, new RidgeCompletion(matrix.loadings(shrinkage), shrinkage.penalty(), context));
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    return state.get("factors", CodedImputer.class);
  }

  private static Shrinkage choose(
      Table training, double largest, Settings settings, Context context) {
    List<Integer> powers = settings.find(POWER).map(List::of).orElse(List.of(1, 2));
    PenaltySearch search =
        new PenaltySearch(
            training, settings, settings.get(RANK), context.derive("penalty").silent());
    PenaltySearch.Choice best = search.best(powers);
    // Rounded, so that the figure reported gives the same fills when it is typed.
    BigDecimal penalty = BigDecimal.valueOf(best.share() * largest).round(new MathContext(3));
    context.listener().chose("penalty", penalty.toPlainString());
    if (powers.size() > 1) {
      context.listener().chose("power", Integer.toString(best.power()));
    }
    return new Shrinkage(penalty.doubleValue(), best.power());
  }
}
