package io.putback.evaluation.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** The statistics of one {@link Comparison}. */
final class PairedDifferences {
  private final List<String> methods;

  /** By method, then by replicate. */
  private final List<List<Outcome>> outcomes;

  private final List<List<Score>> scores;

  PairedDifferences(List<String> methods, List<List<Outcome>> outcomes, int metric) {
    this.methods = methods;
    this.outcomes = outcomes;
    scores =
        outcomes.stream()
            .map(own -> own.stream().map(outcome -> outcome.scores().get(metric)).toList())
            .toList();
  }

  Comparison comparison(String data, String pattern, String metric) {
    List<Standing> standings = new ArrayList<>();
    List<Pairing> pairings = new ArrayList<>();
    for (int method = 0; method < methods.size(); method++) {
      standings.add(standing(method));
      for (int rival = 0; rival < methods.size(); rival++) {
        if (rival != method) {
          pairings.add(pairing(method, rival));
        }
      }
    }
    double rate = summary(outcomes.get(0).stream().mapToDouble(Outcome::rate)).getMean();
    return new Comparison(
        data, pattern, PatternSpecs.family(pattern), rate, metric, standings, pairings);
  }

  private Standing standing(int method) {
    List<Score> own = scores.get(method);
    List<Outcome> runs = outcomes.get(method);
    SummaryStatistics values = summary(own.stream().mapToDouble(Score::value));
    double deviation = values.getN() < 2 ? Double.NaN : values.getStandardDeviation();
    return new Standing(
        methods.get(method),
        values.getMean(),
        deviation,
        deviation / Math.sqrt((double) values.getN()),
        summary(IntStream.range(0, own.size()).mapToDouble(replicate -> rank(method, replicate)))
            .getMean(),
        summary(runs.stream().mapToDouble(Outcome::seconds)).getMean(),
        count(own, Score.Status.SCORED),
        count(own, Score.Status.FAILED),
        count(own, Score.Status.INAPPLICABLE),
        (int) runs.stream().filter(outcome -> !outcome.converged()).count(),
        runs,
        own);
  }

  /**
   * Lower is better: infinite for a failure, and NaN, which compares with nothing, if inapplicable.
   */
  private double loss(int method, int replicate) {
    Score score = scores.get(method).get(replicate);
    return score.status() == Score.Status.FAILED ? Double.POSITIVE_INFINITY : score.loss();
  }

  private double rank(int method, int replicate) {
    double own = loss(method, replicate);
    // The method ties with itself, which adds the other half.
    double rank = Double.isNaN(own) ? Double.NaN : 0.5;
    for (int rival = 0; rival < methods.size(); rival++) {
      double other = loss(rival, replicate);
      rank += other < own ? 1 : other == own ? 0.5 : 0;
    }
    return rank;
  }

  private Pairing pairing(int method, int rival) {
    int wins = 0;
    int ties = 0;
    int losses = 0;
    double[] gaps = new double[scores.get(method).size()];
    for (int replicate = 0; replicate < gaps.length; replicate++) {
      double own = loss(method, replicate);
      double other = loss(rival, replicate);
      wins += own < other ? 1 : 0;
      ties += own == other ? 1 : 0;
      losses += own > other ? 1 : 0;
      gaps[replicate] =
          scores.get(method).get(replicate).value() - scores.get(rival).get(replicate).value();
    }
    SummaryStatistics gap = summary(Arrays.stream(gaps));
    int pairs = (int) gap.getN();
    double statistic =
        pairs < 2 ? Double.NaN : gap.getMean() / Math.sqrt(gap.getVariance() / pairs);
    return new Pairing(
        methods.get(method),
        methods.get(rival),
        wins,
        ties,
        losses,
        pairs,
        gap.getMean(),
        statistic,
        twoSided(statistic, pairs - 1));
  }

  private static double twoSided(double statistic, double freedom) {
    return Double.isInfinite(statistic)
        ? 0
        : Beta.regularizedBeta(freedom / (freedom + statistic * statistic), freedom / 2, 0.5);
  }

  private static int count(List<Score> scores, Score.Status status) {
    return (int) scores.stream().filter(score -> score.status() == status).count();
  }

  private static SummaryStatistics summary(DoubleStream values) {
    SummaryStatistics summary = new SummaryStatistics();
    values.filter(value -> !Double.isNaN(value)).forEachOrdered(summary::addValue);
    return summary;
  }
}
