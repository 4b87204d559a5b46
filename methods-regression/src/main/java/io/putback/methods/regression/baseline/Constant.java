package io.putback.methods.regression.baseline;

import io.putback.api.Ability;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A given number for numeric holes, and a given label or the commonest one for the others. */
public final class Constant implements Imputer {
  private static final Parameter<Double> VALUE =
      Parameter.number(
              "value",
              "the fill for numeric columns",
              Double.NEGATIVE_INFINITY,
              Double.POSITIVE_INFINITY)
          .withDefault("0");
  private static final Parameter<String> LABEL =
      Parameter.text(
          "label", "the fill for columns that have this label; otherwise the commonest label");

  @Override
  public String name() {
    return "constant";
  }

  @Override
  public String summary() {
    return "one given number, and a given or the commonest label";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(VALUE, LABEL);
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    double value = settings.get(VALUE);
    Optional<String> given = settings.find(LABEL);
    if (given.isEmpty()) {
      return ColumnFills.of(training, column -> value);
    }
    String label = given.get();
    return new Labelled(
        new ColumnFills(training, column -> value, column -> weights(column, label)), label);
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    ColumnFills fills = ColumnFills.restore(state);
    return settings
        .find(LABEL)
        .<FittedImputer>map(label -> new Labelled(fills, label))
        .orElse(fills);
  }

  private record Labelled(ColumnFills fills, String label) implements FittedImputer {
    @Override
    public Fills fill(Table table, Context context) {
      warnOfLacking(table, label, context);
      return fills.fill(table, context);
    }

    @Override
    public Optional<State> save(boolean draws, Context context) {
      return fills.save(draws, context);
    }
  }

  private static void warnOfLacking(Table table, String label, Context context) {
    List<String> without =
        table.columns().stream()
            .filter(
                column ->
                    column.hasLabels()
                        && column.missingCount() > 0
                        && !column.labels().contains(label))
            .map(Column::name)
            .toList();
    if (!without.isEmpty()) {
      context.warn(
          "There is no label '"
              + label
              + "' in '"
              + String.join("', '", without)
              + "', so the commonest label was used there.");
    }
  }

  private static double[] weights(Column column, String label) {
    return column.labels().contains(label)
        ? column.labels().stream().mapToDouble(each -> each.equals(label) ? 1 : 0).toArray()
        : column.shares();
  }
}
