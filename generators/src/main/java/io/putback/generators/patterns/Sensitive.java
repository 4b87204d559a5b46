package io.putback.generators.patterns;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.MissingnessPattern;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Uniform holes inside a random set of columns (the sensitive issues) and rows (the sensitive
 * respondents). Unless given, their shares are drawn from the ranges of Wasito 2003, 5.3.3: those
 * for 1% up to that rate, those for 5% up to that, and those for 10% beyond.
 */
public final class Sensitive implements MissingnessPattern {
  private static final Parameter<Double> ISSUES =
      Parameter.number(
          "issues", "the share of sensitive columns; by default drawn, up to 0.5", 0, 1);
  private static final Parameter<Double> RESPONDENTS =
      Parameter.number(
          "respondents", "the share of sensitive rows; by default drawn, up to 0.8", 0, 1);
  private static final int TRIES = 1000;

  private record Range(int least, int most) {
    static Range of(Optional<Double> given, double low, double high, int size) {
      int most = (int) Math.max(1, Math.round(given.orElse(high) * size));
      return new Range(
          given.isPresent() ? most : Math.min(most, (int) Math.ceil(low * size)), most);
    }

    int draw(RandomGenerator random) {
      return random.nextInt(least, most + 1);
    }
  }

  @Override
  public String name() {
    return "sensitive";
  }

  @Override
  public String summary() {
    return "holes only where some rows cross some columns, as with sensitive questions";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Scope.parameters(ISSUES, RESPONDENTS);
  }

  @Override
  public Cells choose(Table table, Settings settings, Context context) {
    Scope scope = Scope.of(table, settings);
    double rate = scope.rate();
    boolean high = rate > 0.05;
    int width = scope.columns().length;
    Range issues =
        Range.of(settings.find(ISSUES), high ? 0.25 : rate > 0.01 ? 0.2 : 0.1, 0.5, width);
    Range respondents =
        Range.of(settings.find(RESPONDENTS), high ? 0.4 : 0.25, high ? 0.8 : 0.5, table.rowCount());
    RandomGenerator random = context.derive("block").random();
    int[] columns = Scope.shuffled(scope.columns(), random);
    int[] rows = Scope.shuffled(IntStream.range(0, table.rowCount()).toArray(), random);
    for (int i = 0; i < TRIES; i++) {
      int wide = issues.draw(random);
      int tall = respondents.draw(random);
      if ((double) wide * tall > rate * width * rows.length) {
        Lottery block =
            block(table, Arrays.copyOf(columns, wide), Arrays.copyOf(rows, tall), context);
        if (block.size() >= scope.count()) {
          return block.draw(scope.count());
        }
        // The table's own holes took the room.
        break;
      }
    }
    Lottery largest =
        block(
            table,
            Arrays.copyOf(columns, issues.most),
            Arrays.copyOf(rows, respondents.most),
            context);
    scope.require(
        largest.size(),
        "the holes must fit in "
            + respondents.most
            + " sensitive rows of "
            + issues.most
            + " columns",
        "lower the rate, or raise 'issues' or 'respondents'");
    return largest.draw(scope.count());
  }

  private static Lottery block(Table table, int[] columns, int[] rows, Context context) {
    return new Lottery(table, columns, Scope.set(rows)::get, context);
  }
}
