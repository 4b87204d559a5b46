package io.putback.evaluation.metrics.classification;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.api.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A trial's rows, split for a classifier (Faisal 2018, 8.5.2). The method is fitted on the training
 * rows alone, and never sees the response, so neither can carry the answers into the test.
 */
record HoldOut(Examples training, Examples test) {
  private enum TestRows {
    COMPLETE,
    FILLED
  }

  /** What tells one hold-out of a trial from another; metrics that agree on it share the fit. */
  private record Key(String response, double share, TestRows testRows) {}

  private static final Parameter<Classifier.Kind> CLASSIFIER =
      Parameter.choice("classifier", "what is trained on the filled rows", Classifier.Kind.class)
          .withDefault("logistic");
  private static final Parameter<String> RESPONSE =
      Parameter.text("response", "the column of classes; otherwise the study's response");
  private static final Parameter<Double> SHARE =
      Parameter.number("share", "the share of the rows that is kept for the test", 0.01, 0.9)
          .withDefault("0.2");
  private static final Parameter<TestRows> TEST =
      Parameter.choice(
              "test",
              "whether test rows keep their true cells, or lose them and are filled too",
              TestRows.class)
          .withDefault("complete");

  static final List<Parameter<?>> PARAMETERS = List.of(CLASSIFIER, RESPONSE, SHARE, TEST);

  /** The loss of one test row. */
  @FunctionalInterface
  interface Loss {
    double of(double[] chances, int truth);
  }

  /** Trains the classifier, and returns its mean loss on the test rows. */
  static double score(Trial trial, Settings settings, Context context, Loss loss) {
    String response =
        settings
            .find(RESPONSE)
            .or(trial.truth()::response)
            .orElseThrow(
                () ->
                    new OptionException(
                        "A classifier needs a response; name a column of labels with the parameter 'response'."));
    Key key = new Key(response, settings.get(SHARE), settings.get(TEST));
    HoldOut split = trial.once(key, HoldOut.class, () -> of(trial, key, context));
    Classifier.Kind kind = settings.get(CLASSIFIER);
    Classifier classifier =
        trial.once(
            List.of(key, kind),
            Classifier.class,
            () -> kind.train(split.training, settings.catalogue(), context.derive("classifier")));
    Examples test = split.test;
    return IntStream.range(0, test.rows().length)
        .mapToDouble(i -> loss.of(classifier.chances(test.rows()[i]), test.classes()[i]))
        .average()
        .orElseThrow();
  }

  private static HoldOut of(Trial trial, Key key, Context context) {
    Table truth = trial.truth().table();
    Column response = truth.column(key.response);
    List<String> predictors =
        truth.columns().stream()
            .filter(
                column ->
                    column.type() != ColumnType.IGNORED && !column.name().equals(key.response))
            .map(Column::name)
            .toList();
    if (!response.hasLabels() || response.knownCount() < 2 || predictors.isEmpty()) {
      throw new OptionException(
          "A classifier needs labels in at least two rows of '"
              + key.response
              + "', and another column to learn from.");
    }
    Cells held = Cells.sampleKnown(Table.of(response), key.share, context.derive("split").random());
    int[] testRows = held.rows(0);
    int[] trainingRows =
        Arrays.stream(response.knownRows()).filter(row -> !held.contains(row, 0)).toArray();

    Table incomplete = trial.incomplete().select(predictors).rows(trainingRows);
    Table test =
        (key.testRows == TestRows.FILLED ? trial.incomplete() : truth)
            .select(predictors)
            .rows(testRows);
    FittedImputer fitted = trial.method().fit(incomplete, context.derive("fit"));
    Table filled = fitted.fill(incomplete, context).table();
    return new HoldOut(
        Examples.of(filled, filled, response.rows(trainingRows)),
        Examples.of(fitted.fill(test, context).table(), filled, response.rows(testRows)));
  }
}
