package io.putback.analysis.metrics;

import io.putback.analysis.formula.Formula;
import io.putback.analysis.inference.Bootstrap;
import io.putback.analysis.inference.Coefficient;
import io.putback.analysis.inference.Inference;
import io.putback.analysis.inference.Regression;
import io.putback.api.Ability;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.api.Trial;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The regression of a trial's response on its other columns, fitted once for all the metrics that
 * judge it.
 */
final class CompletionFits {
  enum Source {
    POOLED,
    BEST_GUESS,
    COMPLETE_CASES,
    NO_HOLES,
    BOOTSTRAP,
    JACKKNIFE,
    FIML
  }

  private static final Parameter<Source> FROM =
      Parameter.choice(
              "from",
              "how the regression is estimated; complete-cases, no-holes and fiml do not use the method",
              Source.class)
          .withDefault("pooled");
  private static final Parameter<Integer> IMPUTATIONS =
      Parameter.integer("imputations", "the completions to pool", 2, 10_000).withDefault("20");
  private static final Parameter<Integer> RESAMPLES =
      Parameter.integer("resamples", "the bootstrap's resamples", 10, 100_000).withDefault("200");
  private static final Parameter<List<String>> TERMS =
      Parameter.list("terms", "score only these terms; by default all, the intercept included");
  private static final Parameter<String> FORMULA =
      Parameter.text(
          "formula",
          "the regression, in brackets; by default the response on all the other columns");
  private static final Parameter<String> UNIT =
      Parameter.text("unit", "the column of units, for cluster-robust errors");
  static final List<Parameter<?>> PARAMETERS =
      List.of(FROM, IMPUTATIONS, RESAMPLES, TERMS, FORMULA, UNIT);

  private record Key(
      Source source,
      int imputations,
      int resamples,
      Optional<String> formula,
      Optional<String> unit) {}

  private CompletionFits() {}

  /** The mean of a figure over the chosen terms. */
  static double mean(
      Trial trial, Settings settings, Context context, ToDoubleFunction<Coefficient> figure) {
    Inference fit =
        fit(
            trial,
            new Key(
                settings.get(FROM),
                settings.get(IMPUTATIONS),
                settings.get(RESAMPLES),
                settings.find(FORMULA),
                settings.find(UNIT)),
            context);
    return settings
        .find(TERMS)
        .map(names -> names.stream().map(fit::term).toList())
        .orElse(fit.terms())
        .stream()
        .mapToDouble(figure)
        .average()
        .orElse(Double.NaN);
  }

  /** A term's coefficient in the data model. */
  static double truth(Trial trial, Coefficient term) {
    Double truth = trial.truth().coefficients().get(term.term());
    if (truth == null) {
      throw new OptionException("The true coefficient of '" + term.term() + "' is not known.");
    }
    return truth;
  }

  /**
   * A term's true coefficient; if those are not known, its estimate before any cell was deleted.
   */
  static double reference(Trial trial, Settings settings, Coefficient term, Context context) {
    if (!trial.truth().coefficients().isEmpty()) {
      return truth(trial, term);
    }
    Key whole = new Key(Source.NO_HOLES, 0, 0, settings.find(FORMULA), settings.find(UNIT));
    return fit(trial, whole, context).term(term.term()).estimate();
  }

  private static Regression onOthers(Trial trial) {
    String response =
        trial
            .truth()
            .response()
            .orElseThrow(() -> new OptionException("The table has no response to regress."));
    if (trial.truth().table().column(response).labels().size() > 2) {
      throw new OptionException("The response has more than two labels.");
    }
    return Regression.onOthers(response);
  }

  private static Inference fit(Trial trial, Key key, Context context) {
    Regression plain =
        key.formula()
            .map(Formula::fromParameter)
            .map(Regression::of)
            .orElseGet(() -> onOthers(trial));
    Regression model = key.unit().map(plain::withUnit).orElse(plain);
    Table table = trial.incomplete();
    Context own = context.derive("inference");
    return trial.once(
        key,
        Inference.class,
        () ->
            switch (key.source()) {
              case POOLED -> model.pool(completions(trial, key.imputations(), own), own);
              case BEST_GUESS -> model.completeCases(trial.fills().table());
              case COMPLETE_CASES -> model.completeCases(table);
              case NO_HOLES -> model.completeCases(trial.truth().table());
              case BOOTSTRAP ->
                  model.bootstrap(table, trial.method(), Bootstrap.of(key.resamples()), own);
              case JACKKNIFE -> model.jackknife(table, trial.method(), own);
              case FIML -> model.fiml(table, own);
            });
  }

  private static List<Table> completions(Trial trial, int count, Context context) {
    if (!trial.method().abilities().contains(Ability.DRAWS)) {
      throw new OptionException("The method has no draws.");
    }
    FittedImputer fitted = trial.fitted();
    return context.map(count, i -> fitted.draw(trial.incomplete(), context.derive(i)).table());
  }
}
