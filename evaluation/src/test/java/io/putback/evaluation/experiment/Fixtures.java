package io.putback.evaluation.experiment;

import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Generator;
import io.putback.api.Imputer;
import io.putback.api.Metric;
import io.putback.api.MissingnessPattern;
import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Provider;
import io.putback.api.Sample;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.api.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;

/** Small providers for studies. */
final class Fixtures {
  private static final Parameter<Double> RATE =
      Parameter.number("rate", "share", 0, 1).withDefault("0.2");

  private Fixtures() {}

  record Noise(String name, String summary) implements Generator {
    @Override
    public Sample generate(Settings settings, Context context) {
      return Sample.of(Table.of(Column.numeric("x", context.random().doubles(60).toArray())));
    }
  }

  /** Nested across rates for one seed, and careless of the table's own holes. */
  record Coin(String name, String summary) implements MissingnessPattern {
    @Override
    public List<Parameter<?>> parameters() {
      return List.of(RATE);
    }

    @Override
    public Cells choose(Table table, Settings settings, Context context) {
      if (settings.get(RATE) == 1) {
        throw new OptionException("Too many.");
      }
      RandomGenerator random = context.random();
      return Cells.where(table, (row, column) -> random.nextDouble() < settings.get(RATE));
    }
  }

  /** Fills every hole with one number, worked out when it is fitted. */
  record Guess(String name, BiFunction<Table, Context, Double> guess) implements Imputer {
    @Override
    public String summary() {
      return name;
    }

    @Override
    public FittedImputer fit(Table training, Settings settings, Context fitting) {
      double value = guess.apply(training, fitting);
      return (table, context) -> {
        Fills.Builder fills = Fills.of(table);
        Arrays.stream(table.column(0).missingRows()).forEach(row -> fills.set(row, 0, value));
        return fills.build();
      };
    }
  }

  record Probe(String name, BiFunction<Trial, Context, Double> probe) implements Metric {
    @Override
    public String summary() {
      return name;
    }

    @Override
    public double score(Trial trial, Settings settings, Context context) {
      return probe.apply(trial, context);
    }
  }

  static Catalogue catalogue(Provider... more) {
    Catalogue catalogue =
        Catalogue.load()
            .with(new Noise("noise", ""))
            .with(new Coin("coin", ""))
            .with(new Guess("half", (table, context) -> 0.5))
            .with(new Guess("wild", (table, context) -> context.random().nextDouble()));
    for (Provider provider : more) {
      catalogue = catalogue.with(provider);
    }
    return catalogue;
  }

  static Study study(List<String> methods, List<String> metrics, int replicates) {
    return new Study(
        List.of(DataSource.generator("noise")), List.of("coin"), methods, metrics, replicates, 7);
  }
}
