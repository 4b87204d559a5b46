package io.putback.workflow;

import io.putback.analysis.inference.Coefficient;
import io.putback.analysis.inference.Inference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;

/** Finds tipping points: outwards in steps that grow, and then by bisection. */
final class TippingSearch {
  private static final int STEPS = 16;

  /** A point is found to within this share of itself. */
  private static final double PRECISION = 0.002;

  private static final int MOST_HALVINGS = 16;

  private final DoubleFunction<Inference> analysis;
  private final Map<Double, Inference> results = new HashMap<>();

  /** {@code analysis} gives the pooled result for a shift. */
  TippingSearch(DoubleFunction<Inference> analysis) {
    this.analysis = analysis;
  }

  /** Each term's points, up to a shift of {@code reach} either way. */
  List<TippingPoint> within(double reach) {
    return at(0).terms().stream()
        .map(term -> new TippingPoint(term.term(), first(term, -reach), first(term, reach)))
        .toList();
  }

  Inference at(double shift) {
    return results.computeIfAbsent(shift, analysis::apply);
  }

  private OptionalDouble first(Coefficient start, double end) {
    if (tips(start, 0)) {
      return OptionalDouble.of(0);
    }
    double near = 0;
    for (int step = 1; step <= STEPS; step++) {
      double far = end * step * step / (STEPS * STEPS);
      if (tips(start, far)) {
        return OptionalDouble.of(between(start, near, far));
      }
      near = far;
    }
    return OptionalDouble.empty();
  }

  private double between(Coefficient start, double holding, double tipped) {
    double near = holding;
    double far = tipped;
    for (int i = 0; i < MOST_HALVINGS && Math.abs(far - near) > PRECISION * Math.abs(far); i++) {
      double middle = (near + far) / 2;
      if (tips(start, middle)) {
        far = middle;
      } else {
        near = middle;
      }
    }
    return far;
  }

  /** An interval that a step carries right across zero has reached it too. */
  private boolean tips(Coefficient start, double shift) {
    Coefficient term = at(shift).term(start.term());
    return start.estimate() > 0 ? term.lower() <= 0 : term.upper() >= 0;
  }
}
