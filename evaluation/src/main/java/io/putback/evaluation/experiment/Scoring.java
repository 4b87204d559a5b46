package io.putback.evaluation.experiment;

import io.putback.api.Configured;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Journal;
import io.putback.api.Method;
import io.putback.api.Metric;
import io.putback.api.OptionException;
import io.putback.api.Trial;
import java.util.List;
import java.util.Objects;

/** Runs one trial through the metrics, and turns whatever goes wrong into a counted outcome. */
final class Scoring {
  private Scoring() {}

  static Outcome run(Amputation holes, Method method, List<Configured<Metric>> metrics) {
    WatchedMethod watched = new WatchedMethod(method);
    Journal journal = new Journal(holes.context().silent().listener());

    Context context = holes.context().withListener(journal);
    Trial trial = new Trial(holes.truth(), holes.deleted(), watched, context.derive("method"));
    // One seed for all metrics: work that they share must not depend on which of them asks first.
    Context scoring = context.derive("metric");
    List<Score> scores =
        metrics.stream().map(metric -> score(metric, trial, watched, scoring)).toList();
    return new Outcome(
        holes.rate(),
        watched.seconds(),
        watched.converged() && journal.converged(),
        journal.warnings(),
        scores);
  }

  private static Score score(
      Configured<Metric> metric, Trial trial, WatchedMethod method, Context context) {
    try {
      double value = metric.provider().score(trial, metric.settings(), context);
      if (Double.isNaN(value)) {
        return Score.none(Score.Status.INAPPLICABLE, "The metric gave no number.");
      }
      double loss = metric.provider().loss(value);
      return Double.isFinite(value) && Double.isFinite(loss)
          ? new Score(Score.Status.SCORED, value, loss, "")
          : Score.none(Score.Status.FAILED, "The score was infinite.");
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
      // A run that is being stopped has not failed, and must not be recorded as if it had.
      context.checkCancelled();
      boolean declined = thrown instanceof OptionException && !method.threw(thrown);
      return Score.none(declined ? Score.Status.INAPPLICABLE : Score.Status.FAILED, reason(thrown));
    }
  }

  private static String reason(Throwable thrown) {
    String message = Objects.requireNonNullElse(thrown.getMessage(), "");
    boolean sentence = thrown instanceof OptionException || thrown instanceof DataException;
    return sentence
        ? message
        : thrown.getClass().getSimpleName() + (message.isEmpty() ? "" : ": " + message);
  }
}
