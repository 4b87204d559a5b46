package io.putback.methods.series;

import io.putback.api.Column;
import io.putback.methods.series.Term.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Learns one column's regression and error process in turn, each given the other. */
final class ColumnFitter {
  /** The parts of a column of labels that its process is fitted to. */
  private static final int MOST_SEARCHED_PARTS = 6;

  /** Fewer known cells than this show no season, and no trend. */
  private static final int LEAST_FOR_CALENDAR = 12;

  /** What another scale must gain in deviance over the column's own scale. */
  private static final double MARGIN = 4;

  private static final double[] NONE = {};

  private final int index;
  private final Response response;
  private final double logSlope;
  private final TimeAxis axis;
  private final Optional<ErrorProcess> fixed;
  private ProcessSearch search;
  private Seasons seasons = Seasons.NONE;
  private List<Term> own = List.of(Term.of(Kind.ONE, 0));
  private ColumnRegression regression;

  /** How a column is to be modelled, before its cells are looked at. */
  record Plan(
      boolean constant, double[] powers, Optional<ErrorProcess> fixed, SeasonFinder seasons) {}

  /** Finds the seasons in a column's innovations. */
  interface SeasonFinder {
    Seasons in(double[] white, TimeAxis axis);
  }

  /** Fits a column from its own cells, on the likeliest scale. */
  static ColumnFitter alone(Column column, int index, Plan plan, Predictors blank) {
    ColumnFitter best = new ColumnFitter(column, index, 1, plan, blank);
    // The likelihood has one peak over the powers, so the search stops when it falls.
    for (double power : plan.constant || plan.fixed.isPresent() ? NONE : plan.powers) {
      ColumnFitter next = new ColumnFitter(column, index, power, plan, blank);
      if (next.deviance() + (best.response.scale().power() == 1 ? MARGIN : 0) > best.deviance()) {
        break;
      }
      best = next;
    }
    return best;
  }

  private ColumnFitter(Column column, int index, double power, Plan plan, Predictors given) {
    this.index = index;
    axis = given.axis();
    response = Response.of(column, ColumnScale.of(column, power), plan.constant, axis.line());
    logSlope = response.scale().meanLogSlope(column);
    fixed = plan.constant ? Optional.of(ErrorProcess.intercepts(1e-8, 1)) : plan.fixed;
    search = new ProcessSearch(axis, response.known(), NONE);
    regression = fit(own, given, NONE);
    if (fixed.isPresent()) {
      return;
    }
    boolean calendar = axis.line().timed() && response.count() >= LEAST_FOR_CALENDAR;
    List<Term> terms = new ArrayList<>(own);
    // One series gets no fixed trend: the drift's local slope carries it further than an old one.
    if (calendar && axis.line().units() > 1) {
      terms.add(Term.of(Kind.TREND, 1));
    }
    if (calendar && axis.line().units() > 4) {
      terms.add(Term.of(Kind.TREND, 2));
      for (int k = 0; k < given.knots().ramps(); k++) {
        terms.add(Term.of(Kind.RAMP, k));
      }
    }
    own = List.copyOf(terms);
    learn(own, given, 1.5);
    // A long season can hide in the drift until a stronger, shorter one has been taken out.
    for (int pass = 0; calendar && pass < 2; pass++) {
      int known = seasons.frequencies().length;
      seasons = seasons.plus(plan.seasons.in(innovations(given), axis), axis);
      if (seasons.frequencies().length == known) {
        break;
      }
      for (double frequency :
          Arrays.copyOfRange(seasons.frequencies(), known, seasons.frequencies().length)) {
        terms.add(Term.of(Kind.COSINE, frequency));
        terms.add(Term.of(Kind.SINE, frequency));
      }
      search = search.withFrequencies(response.scale().hasLabels() ? NONE : seasons.wandering());
      own = List.copyOf(terms);
      learn(own, given, 1.5);
      learn(own, given, 0.7);
    }
  }

  /** Fits the regression, the process to its residuals, and the regression again. */
  void learn(List<Term> terms, Predictors given, double radius) {
    regression = fit(terms, given, regression.extraNoise(given));
    if (fixed.isEmpty()) {
      double[][] residuals = ColumnRegression.residuals(response, regression.means(given));
      search.improve(
          Arrays.copyOf(residuals, Math.min(residuals.length, MOST_SEARCHED_PARTS)),
          regression.extraNoise(given),
          radius);
      regression = fit(terms, given, regression.extraNoise(given));
    }
  }

  private ColumnRegression fit(List<Term> terms, Predictors given, double[] extraNoise) {
    ErrorProcess process = fixed.orElseGet(search::process);
    KalmanSmoother smoother = new KalmanSmoother(process, axis, response.known(), extraNoise);
    return ColumnRegression.of(
        new GeneralisedRidge(smoother, response.parts(), response.count(), terms, given),
        terms,
        process);
  }

  /** On the column's own scale, so with the Jacobian of its part. */
  private double deviance() {
    return search.deviance() + 2 * response.count() * logSlope + 3 * own.size();
  }

  /** Of the first part, under the present regression. */
  double[] innovations(Predictors given) {
    return regression
        .smoother(response, given)
        .whiten(ColumnRegression.residuals(response, regression.means(given))[0]);
  }

  /** The terms that need no other column. */
  List<Term> ownTerms(Predictors given) {
    List<Term> terms = new ArrayList<>(own);
    if (fixed.isEmpty() && given.sharesTimes() && response.parts().length == 1) {
      terms.add(new Term(Kind.SHARED, index, 0, 0));
    }
    return terms;
  }

  Response response() {
    return response;
  }

  ColumnRegression regression() {
    return regression;
  }

  Seasons seasons() {
    return seasons;
  }
}
