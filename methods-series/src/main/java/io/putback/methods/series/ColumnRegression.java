package io.putback.methods.series;

import io.putback.kernels.numerics.Vectors;
import io.putback.kernels.series.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * One column's regression, and the process that its errors follow.
 *
 * @param coefficients by part and term
 * @param variances for each part, the factor of the process's variances
 */
record ColumnRegression(
    List<Term> terms, double[][] coefficients, double[] variances, ErrorProcess process) {
  /** How many positions on each side of a gap tell how restless the series is there. */
  private static final int NEARBY = 30;

  /** The weight, in cells, of the whole column's restlessness there. */
  private static final double USUAL_CELLS = 10;

  /**
   * A column with its holes filled.
   *
   * @param variance of each fill of a number, by position; empty for labels and draws
   */
  record Filled(double[][] parts, double[] variance) {}

  /** The same terms and process, fitted to these rows. */
  static ColumnRegression of(GeneralisedRidge ridge, List<Term> terms, ErrorProcess process) {
    return new ColumnRegression(terms, ridge.coefficients(), ridge.variances(), process);
  }

  /** By part, what the terms predict. */
  double[][] means(Predictors given) {
    double[][] means = new double[coefficients.length][];
    Arrays.setAll(means, part -> given.calendar(terms, coefficients[part]));
    for (int k = 0; k < terms.size(); k++) {
      if (!terms.get(k).isCalendar()) {
        double[] values = given.of(terms.get(k));
        for (int part = 0; part < means.length; part++) {
          Vectors.add(means[part], coefficients[part][k], values);
        }
      }
    }
    return means;
  }

  static double[][] residuals(Response response, double[][] means) {
    double[][] residuals = new double[means.length][];
    for (int part = 0; part < means.length; part++) {
      residuals[part] = response.parts()[part].clone();
      Vectors.add(residuals[part], -1, means[part]);
    }
    return residuals;
  }

  /** A row whose predictors are themselves fills is the noisier for it. */
  double[] extraNoise(Predictors given) {
    double[] extra = new double[0];
    for (int k = 0; k < terms.size() && coefficients.length == 1; k++) {
      Term term = terms.get(k);
      if (term.kind() == Term.Kind.SAME_ROW && given.variance(term.column()).length > 0) {
        extra = extra.length > 0 ? extra : new double[given.axis().size()];
        double weight = coefficients[0][k] * coefficients[0][k] / variances[0];
        Vectors.add(extra, weight, given.variance(term.column()));
      }
    }
    return extra;
  }

  KalmanSmoother smoother(Response response, Predictors given) {
    return new KalmanSmoother(process, given.axis(), response.known(), extraNoise(given));
  }

  /** Each hole's mean, given the column's known cells and the other columns as they stand. */
  Filled guess(Response response, Predictors given) {
    KalmanSmoother smoother = smoother(response, given);
    double[][] parts = means(given);
    double[][] residuals = residuals(response, parts);
    smooth(response, smoother, residuals, parts);
    if (response.scale().hasLabels()) {
      for (double[] part : parts) {
        Arrays.setAll(part, at -> Math.max(0, Math.min(1, part[at])));
      }
      return new Filled(parts, new double[0]);
    }
    double[] variance = smoother.holeVariances();
    double[] local = localVariances(response, smoother.whiten(residuals[0]), given.axis().line());
    Arrays.setAll(variance, at -> variance[at] * local[at]);
    return new Filled(parts, variance);
  }

  /** Adds the smoothed residuals to the means at the holes, and puts the known cells back. */
  private static void smooth(
      Response response, KalmanSmoother smoother, double[][] residuals, double[][] means) {
    for (int part = 0; part < means.length; part++) {
      double[] smoothed = smoother.smooth(residuals[part]);
      for (int at = 0; at < smoothed.length; at++) {
        means[part][at] =
            response.isHole(at) ? means[part][at] + smoothed[at] : response.parts()[part][at];
      }
    }
  }

  /** For each hole, the variance factor that the innovations around its gap suggest; else 0. */
  private double[] localVariances(Response response, double[] white, Timeline line) {
    double[] local = new double[white.length];
    for (int unit = 0; unit < line.units(); unit++) {
      for (int from = line.start(unit); from < line.end(unit); from++) {
        int to = from;
        while (to < line.end(unit) && response.isHole(to)) {
          to++;
        }
        double squares = USUAL_CELLS * variances[0];
        double cells = USUAL_CELLS;
        int end = to == from ? 0 : Math.min(line.end(unit), to + NEARBY);
        for (int at = Math.max(line.start(unit), from - NEARBY); at < end; at++) {
          squares += white[at] * white[at];
          cells += response.known()[at] ? 1 : 0;
        }
        Arrays.fill(local, from, to, squares / cells);
        from = to;
      }
    }
    return local;
  }

  /** One joint draw of the column's holes. */
  Filled draw(Response response, Predictors given, RandomGenerator random) {
    KalmanSmoother smoother = smoother(response, given);
    double[][] parts = means(given);
    double[][] residuals = residuals(response, parts);
    smooth(response, smoother, residuals, parts);
    if (response.scale().hasLabels()) {
      drawLabels(response, smoother, parts, random);
    } else {
      double[] local = localVariances(response, smoother.whiten(residuals[0]), given.axis().line());
      double[] noise = smoother.simulate(random);
      Arrays.setAll(parts[0], at -> parts[0][at] + Math.sqrt(local[at]) * noise[at]);
    }
    return new Filled(parts, new double[0]);
  }

  /**
   * Takes the label with the largest log chance plus Gumbel noise, which gives each its chance. The
   * noise follows the process, so that a drawn label lasts as known ones do.
   */
  private static void drawLabels(
      Response response, KalmanSmoother smoother, double[][] parts, RandomGenerator random) {
    int labels = response.scale().labels().length;
    double[] variance = smoother.holeVariances();
    double[][] noise = new double[labels][];
    Arrays.setAll(noise, label -> smoother.simulate(random));
    for (int at = 0; at < variance.length; at++) {
      if (response.isHole(at)) {
        double[] scores = response.scale().chances(parts, at);
        for (int label = 0; label < labels; label++) {
          scores[label] =
              StrictMath.log(scores[label])
                  + Variates.gumbel(noise[label][at] / Math.sqrt(variance[at]));
        }
        int drawn = Vectors.largest(scores);
        for (int part = 0; part < parts.length; part++) {
          parts[part][at] = part == drawn ? 1 : 0;
        }
      }
    }
  }

  /** This regression with parameters drawn from their posterior on these rows. */
  ColumnRegression redrawn(Response response, Predictors given, RandomGenerator random) {
    int units = given.axis().line().units();
    ErrorProcess drawn =
        units < 2
            ? process
            : process.withLevel(process.level() * units / Variates.chiSquared(units, random));
    // On a long table the waves are known well enough, and are most of the cost.
    boolean keepWaves = given.axis().size() > 20_000;
    double[][] kept = new double[coefficients.length][terms.size()];
    for (int part = 0; part < kept.length; part++) {
      for (int k = 0; keepWaves && k < terms.size(); k++) {
        kept[part][k] = terms.get(k).isWave() ? coefficients[part][k] : 0;
      }
    }
    List<Term> free = terms.stream().filter(term -> !(keepWaves && term.isWave())).toList();
    double[][] waves = new double[kept.length][];
    Arrays.setAll(waves, part -> given.calendar(terms, keepWaves ? kept[part] : new double[0]));
    GeneralisedRidge ridge =
        new GeneralisedRidge(
            new KalmanSmoother(drawn, given.axis(), response.known(), new double[0]),
            residuals(response, waves),
            response.count(),
            free,
            given);
    ridge.draw(random);
    double[][] found = ridge.coefficients();
    for (int part = 0; part < kept.length; part++) {
      for (int k = 0, next = 0; k < terms.size(); k++) {
        kept[part][k] = keepWaves && terms.get(k).isWave() ? kept[part][k] : found[part][next++];
      }
    }
    return new ColumnRegression(terms, kept, ridge.variances(), drawn);
  }
}
