package io.putback.methods.chained;

import io.putback.kernels.numerics.Sampling;
import io.putback.kernels.numerics.Vectors;
import io.putback.methods.chained.GlmPosterior.Link;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the rest of a row says about its covariates, in one chain: p(y | terms), by the formula's
 * own linear, logistic or Cox model, times p(a | terms, y, earlier a) for each auxiliary a, by
 * linear regression. Auxiliaries come after the response so that its model stays exactly the
 * user's.
 */
final class OutcomeLikelihood {
  private static final double LEAST_HAZARD = 1e-12;

  private final ChainCells cells;
  private final List<ToDoubleFunction<double[]>> functions;
  private final List<double[]> terms = new ArrayList<>();
  private final double[] centres;
  private final double[] scales;
  private final List<Equation> equations = new ArrayList<>();
  private final double[] row;

  /** With no auxiliary, a drawn response tells nothing, and leaving it out speeds the chain. */
  private final boolean[] silent;

  /** One regression. Its outcome is NaN in a row that takes no part. */
  private final class Equation {
    private final Regressors regressors;
    private final IntToDoubleFunction outcome;
    private final @Nullable Link link;
    private final double @Nullable [] times;
    private final LinearPosterior linear = new LinearPosterior();
    private final GlmPosterior generalised;
    private @Nullable CumulativeHazard hazard;
    private @Nullable LinearDraw draw;

    Equation(
        Regressors regressors,
        IntToDoubleFunction outcome,
        @Nullable Link link,
        double @Nullable [] times) {
      this.regressors = regressors;
      this.outcome = outcome;
      this.link = link;
      this.times = times;
      generalised = new GlmPosterior(link == null ? Link.LOGIT : link);
    }

    boolean holds(int at) {
      return !silent[at] && !Double.isNaN(outcome.applyAsDouble(at));
    }

    void learn(RandomGenerator random) {
      int[] rows = IntStream.range(0, cells.learning()).filter(this::holds).toArray();
      double[] outcomes = Arrays.stream(rows).mapToDouble(outcome).toArray();
      if (link == null) {
        draw = linear.draw(regressors, rows, new double[][] {outcomes}, random);
        return;
      }
      double[] own = times;
      if (own != null) {
        // Given the baseline hazard, Cox's likelihood is a Poisson one.
        double[] risks = draw == null ? new double[rows.length] : draw.scores(rows);
        Arrays.setAll(risks, i -> link.mean(risks[i]));
        hazard =
            new CumulativeHazard(
                Arrays.stream(rows).mapToDouble(at -> own[at]).toArray(), outcomes, risks);
      }
      double[] offsets = Arrays.stream(rows).mapToDouble(this::offset).toArray();
      draw = generalised.draw(regressors, rows, outcomes, offsets, random);
    }

    double offset(int at) {
      return hazard == null || times == null
          ? 0
          : StrictMath.log(Math.max(hazard.at(times[at]), LEAST_HAZARD));
    }

    LinearDraw parameters() {
      return Objects.requireNonNull(draw);
    }

    double logLikelihood(double observed, double score) {
      if (link != null) {
        return link.logLikelihood(observed, score);
      }
      double error = (observed - score) / (parameters().deviation() + 1e-12);
      return -error * error / 2;
    }
  }

  /** Every hole must have a value by now. */
  OutcomeLikelihood(
      ImputationModel model, AnalysisModel analysis, int[] auxiliaries, ChainCells cells) {
    this.cells = cells;
    functions = analysis.terms();
    row = new double[model.training().columnCount()];
    centres = new double[functions.size()];
    scales = new double[functions.size()];
    Arrays.fill(scales, 1);
    functions.forEach(function -> terms.add(new double[cells.rows()]));
    int[] all = Sampling.all(cells.rows());
    update(all);
    for (int k = 0; k < centres.length; k++) {
      SampleMoments moments = new SampleMoments(Arrays.copyOf(terms.get(k), cells.learning()));
      centres[k] = moments.mean();
      scales[k] = moments.deviation() > 0 ? moments.deviation() : 1;
    }
    update(all);
    silent = new boolean[cells.rows()];
    int[] outcomes = IntStream.range(0, row.length).filter(analysis::isOutcome).toArray();
    for (int column : auxiliaries.length == 0 ? outcomes : new int[0]) {
      Arrays.stream(cells.changing(column)).forEach(at -> silent[at] = true);
    }
    addResponse(model, analysis);
    for (int k = 0; k < auxiliaries.length; k++) {
      double[] auxiliary = cells.feature(auxiliaries[k]);
      IntStream earlier =
          IntStream.concat(
              Arrays.stream(outcomes).flatMap(model::basisOf), Arrays.stream(auxiliaries, 0, k));
      equations.add(
          new Equation(cells.regressors(terms, earlier, true), at -> auxiliary[at], null, null));
    }
  }

  private void addResponse(ImputationModel model, AnalysisModel analysis) {
    Regressors right = cells.regressors(terms, IntStream.empty(), true);
    double[] response = cells.values(analysis.response());
    Marginal marginal = model.marginal(analysis.response());
    if (analysis.event() >= 0) {
      double[] events = cells.values(analysis.event());
      IntToDoubleFunction event = at -> model.isLast(analysis.event(), events[at]);
      equations.add(new Equation(right, event, Link.LOG, response));
    } else if (marginal.isNominal()) {
      // Each label against the later ones; with two labels, the usual logistic model.
      double[] levels = marginal.levels();
      for (int k = 0; k < Math.min(levels.length - 1, Marginal.MOST_CLASSES); k++) {
        double level = levels[k];
        IntToDoubleFunction later =
            at -> response[at] < level ? Double.NaN : response[at] > level ? 1 : 0;
        equations.add(new Equation(right, later, Link.LOGIT, null));
      }
    } else {
      double[] scaled = cells.feature(model.basisOf(analysis.response()).findFirst().orElseThrow());
      equations.add(new Equation(right, at -> scaled[at], null, null));
    }
  }

  /** The formula's terms, standardised, in every row. They follow {@link #update}. */
  List<double[]> terms() {
    return terms;
  }

  /** Works out the terms of rows whose covariates changed. One that is no number gets its mean. */
  void update(int[] rows) {
    for (int at : rows) {
      cells.copyRow(at, row);
      for (int k = 0; k < centres.length; k++) {
        double term = term(k, row);
        terms.get(k)[at] = Double.isFinite(term) ? term : 0;
      }
    }
  }

  private double term(int k, double[] values) {
    return (functions.get(k).applyAsDouble(values) - centres[k]) / scales[k];
  }

  /** Draws every regression's parameters anew. */
  void learn(RandomGenerator random) {
    equations.forEach(equation -> equation.learn(random));
  }

  /** The log-likelihood of each value that a covariate's cell could take. */
  DoubleUnaryOperator of(int column, int at) {
    int[] rows = cells.sharing(column, at);
    if (Arrays.stream(rows).allMatch(own -> silent[own])) {
      // The value must still be one that the terms can take.
      return new Cell(column, rows, List.of())::logLikelihood;
    }
    return new Cell(column, rows, equations)::logLikelihood;
  }

  /** One cell, or one value that a unit's rows share, with all else in those rows held. */
  private final class Cell {
    private final int column;
    private final int[] rows;
    private final List<Equation> heard;
    private final double[][] values;

    /** By equation and row: the outcome, and the score as it stands. */
    private final double[][] outcomes;

    private final double[][] scores;

    /** By row, how far each term is from where it stands; the constant's place is first. */
    private final double[][] moves;

    private final double[] changes;

    Cell(int column, int[] rows, List<Equation> heard) {
      this.column = column;
      this.rows = rows;
      this.heard = heard;
      values = new double[rows.length][row.length];
      outcomes = new double[heard.size()][rows.length];
      scores = new double[heard.size()][rows.length];
      moves = new double[rows.length][centres.length + 1];
      changes = new double[rows.length];
      for (int i = 0; i < rows.length; i++) {
        cells.copyRow(rows[i], values[i]);
        for (int e = 0; e < heard.size(); e++) {
          Equation equation = heard.get(e);
          outcomes[e][i] = silent[rows[i]] ? Double.NaN : equation.outcome.applyAsDouble(rows[i]);
          scores[e][i] = equation.parameters().score(rows[i]) + equation.offset(rows[i]);
        }
      }
    }

    double logLikelihood(double value) {
      for (int i = 0; i < rows.length; i++) {
        values[i][column] = value;
        for (int k = 0; k < centres.length; k++) {
          moves[i][k + 1] = term(k, values[i]) - terms.get(k)[rows[i]];
          if (!Double.isFinite(moves[i][k + 1])) {
            return Double.NaN;
          }
        }
      }
      double sum = 0;
      for (int e = 0; e < heard.size(); e++) {
        sum += logLikelihood(heard.get(e), outcomes[e], scores[e]);
      }
      return sum;
    }

    /**
     * A unit's random intercept would pin a value that its rows share. So the intercept takes up
     * the mean change, and pays for that by its prior.
     */
    private double logLikelihood(Equation equation, double[] observed, double[] standing) {
      LinearDraw draw = equation.parameters();
      double absorbed = 0;
      for (int i = 0; i < rows.length; i++) {
        changes[i] = Vectors.dot(draw.coefficients(), moves[i], centres.length + 1);
        absorbed += rows.length > 1 ? changes[i] / rows.length : 0;
      }
      double sum = 0;
      if (rows.length > 1) {
        double effect = (draw.effect(rows[0]) - absorbed) / (draw.deviation() + 1e-12);
        sum -= effect * effect / (2 * draw.ratio());
      }
      for (int i = 0; i < rows.length; i++) {
        if (!Double.isNaN(observed[i])) {
          sum += equation.logLikelihood(observed[i], standing[i] + changes[i] - absorbed);
        }
      }
      return sum;
    }
  }
}
