package io.putback.rules.keeping;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Table;
import io.putback.rules.binding.ColumnFacts;
import io.putback.rules.binding.RowComparison;
import io.putback.rules.binding.RowConstraint;
import io.putback.rules.binding.RowTest;
import io.putback.rules.binding.RuleBinder;
import io.putback.rules.binding.Truth;
import io.putback.rules.language.Condition.Sign;
import java.util.List;
import java.util.Optional;

/**
 * The number that a rule gives a column in some rows, as a structural zero is. It is hidden from
 * the method, which so learns the amounts of the other rows alone: a two-part model.
 *
 * @param floor the least of those amounts
 * @param elsewhere the share of the other rows that have the number all the same
 */
record StructuralValue(
    int place, RowTest when, RowComparison then, double floor, double elsewhere) {
  private static final int LEAST_OTHERS = 10;

  /** Empty unless the constraint is {@code if ... then column = number}, and hiding is safe. */
  static Optional<StructuralValue> of(
      RuleBinder binder,
      RowConstraint constraint,
      List<RowConstraint> all,
      List<StructuralValue> earlier) {
    RowTest when = constraint.when();
    if (when == null
        || !(constraint.then() instanceof RowComparison then)
        || then.sign() != Sign.EQUAL
        || then.places().length != 1) {
      return Optional.empty();
    }
    int place = then.places()[0];
    boolean needed =
        RulePlan.has(when.places(), place)
            || earlier.stream()
                .anyMatch(
                    other ->
                        RulePlan.has(other.when.places(), place)
                            || RulePlan.has(when.places(), other.place))
            || all.stream()
                .anyMatch(
                    other ->
                        other.plain() != null
                            && other.plain().isEquation()
                            && RulePlan.has(other.places(), place));
    if (needed
        || binder.schema().column(place).type() != ColumnType.NUMERIC
        || then.facts(0).distinct() < LEAST_OTHERS) {
      return Optional.empty();
    }
    double[] floor =
        binder
            .learned()
            .get(
                "floor under " + constraint.rule().text(),
                table -> {
                  StructuralValue trial = new StructuralValue(place, when, then, 0, 0);
                  Column rest = trial.hide(table, table.column(place));
                  return rest.knownCount() < LEAST_OTHERS
                      ? new double[0]
                      : new double[] {ColumnFacts.of(rest).least(), trial.shareIn(rest)};
                });
    return floor.length == 0
        ? Optional.empty()
        : Optional.of(new StructuralValue(place, when, then, floor[0], floor[1]));
  }

  private double shareIn(Column column) {
    double[] cells = new double[place + 1];
    double count = 0.5;
    for (double value : column.knownValues()) {
      cells[place] = value;
      count += then.in(cells) == Truth.TRUE ? 1 : 0;
    }
    return count / (column.knownCount() + 1);
  }

  /** What a row's number says of the condition, which the method could not see. */
  double likelihood(double[] cells) {
    return then.in(cells) == Truth.TRUE && when.in(cells) == Truth.FALSE ? elsewhere : 1;
  }

  /** The column without the cells that the rule gives, or may give. */
  Column hide(Table table, Column column) {
    double[] values = column.values();
    double[] cells = new double[table.columnCount()];
    for (int row = 0; row < values.length; row++) {
      cells[place] = values[row];
      if (then.in(cells) == Truth.TRUE) {
        for (int j : when.places()) {
          cells[j] = table.value(row, j);
        }
        values[row] = when.in(cells) == Truth.FALSE ? values[row] : Double.NaN;
      }
    }
    return column.withValues(values);
  }
}
