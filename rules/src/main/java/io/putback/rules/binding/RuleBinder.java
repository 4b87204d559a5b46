package io.putback.rules.binding;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.OptionException;
import io.putback.api.Table;
import io.putback.rules.language.Condition;
import io.putback.rules.language.Condition.Junction;
import io.putback.rules.language.Condition.LabelTest;
import io.putback.rules.language.Condition.NumberTest;
import io.putback.rules.language.Condition.Sign;
import io.putback.rules.language.Expression;
import io.putback.rules.language.Expression.Constant;
import io.putback.rules.language.Expression.Operation;
import io.putback.rules.language.Expression.Variable;
import io.putback.rules.language.Rule;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Ties rules to a table's columns. A label becomes its index, a date counts in days, and a column
 * of yes and no counts as 1 and 0.
 */
public final class RuleBinder {
  private static final Set<String> YES = Set.of("true", "yes", "t", "y", "1");
  private static final Set<String> NO = Set.of("false", "no", "f", "n", "0");
  private static final int CALIBRATION_ROWS = 2000;

  private final Table schema;
  private final LearnedNumbers learned;

  /** A name or a label that does not suit the table. */
  public static final class Mismatch extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final String word;

    public Mismatch(String word, String reason) {
      super(reason);
      this.word = word;
    }

    public String word() {
      return word;
    }
  }

  /** {@code schema} has the columns of the table that is learned from, in its order. */
  public RuleBinder(Table schema, LearnedNumbers learned) {
    this.schema = schema;
    this.learned = learned;
  }

  /** A binder that learns from this table, all of whose columns have a known cell. */
  public static RuleBinder of(Table training) {
    return new RuleBinder(training, new LearnedNumbers(training));
  }

  public Table schema() {
    return schema;
  }

  public LearnedNumbers learned() {
    return learned;
  }

  public ColumnFacts facts(int place) {
    return ColumnFacts.of(
        learned.get(
            "facts of " + schema.column(place).name(),
            table -> ColumnFacts.of(table.column(place)).toArray()));
  }

  /** The index of the label that says yes, if the only other says no; otherwise -1. */
  public static int yes(Column column) {
    List<String> labels = column.labels();
    for (int label = 0; labels.size() == 2 && label < 2; label++) {
      if (YES.contains(labels.get(label).toLowerCase(Locale.ROOT))
          && NO.contains(labels.get(1 - label).toLowerCase(Locale.ROOT))) {
        return label;
      }
    }
    return -1;
  }

  /** Binds a constraint, and gives each equation the room for rounding that the known rows need. */
  public RowConstraint bind(Rule.Constraint rule) {
    RowTest when = rule.when() == null ? null : bind(rule.when());
    RowTest then = calibrated(rule, when, bind(rule.then(), rule.within()));
    return new RowConstraint(rule, when, then);
  }

  public RowTest bind(Condition condition) {
    return bind(condition, 0);
  }

  private RowTest bind(Condition condition, double within) {
    if (condition instanceof Junction junction) {
      return new RowTest.Compound(
          junction.all(), junction.parts().stream().map(this::bind).toList());
    }
    if (condition instanceof LabelTest test) {
      return against(test.column(), test.sign(), test.label());
    }
    NumberTest test = (NumberTest) condition;
    // Labels such as postcodes may be written without quotes.
    if (test.left() instanceof Variable variable
        && test.right() instanceof Constant constant
        && schema.column(variable.name()).hasLabels()
        && yes(schema.column(variable.name())) < 0) {
      return against(variable.name(), test.sign(), constant.text());
    }
    List<String> names = test.columns();
    Expression difference =
        new Operation(test.left(), '-', test.right())
            .replace(variable -> asNumber(variable.name(), names.indexOf(variable.name())));
    Expression alone = test.left() instanceof Variable ? test.left() : test.right();
    return comparison(
        difference,
        test.sign(),
        names,
        alone instanceof Variable variable ? schema.indexOf(variable.name()) : -1,
        within);
  }

  private RowComparison comparison(
      Expression difference, Sign sign, List<String> names, int derived, double within) {
    int[] places = new int[names.size()];
    ColumnFacts[] facts = new ColumnFacts[places.length];
    for (int i = 0; i < places.length; i++) {
      places[i] = schema.indexOf(names.get(i));
      facts[i] = facts(places[i]);
    }
    return new RowComparison(difference, sign, places, facts, derived, within);
  }

  private Expression asNumber(String name, int position) {
    Column column = schema.column(name);
    Variable cell = new Variable(name, position);
    if (column.type() == ColumnType.DATE) {
      return new Operation(cell, '/', new Constant(ColumnFacts.DAY));
    }
    if (column.hasLabels() && yes(column) < 0) {
      throw new Mismatch(
          name, "column '" + name + "' holds labels, so compare it with one of them, in quotes");
    }
    return yes(column) == 0 ? new Operation(new Constant(1), '-', cell) : cell;
  }

  private RowComparison against(String name, Sign sign, String label) {
    Column column = schema.column(name);
    double value;
    if (column.type() == ColumnType.DATE) {
      value = seconds(label);
    } else if (!column.hasLabels()) {
      throw new Mismatch(label, "column '" + name + "' holds numbers, which take no quotes");
    } else if (!column.labels().contains(label)) {
      throw new Mismatch(
          label,
          String.valueOf(OptionException.unknown("label", label, column.labels()).getMessage()));
    } else if (column.type() != ColumnType.ORDINAL && sign != Sign.EQUAL && sign != Sign.UNEQUAL) {
      throw new Mismatch(name, "the labels of '" + name + "' have no order, so use = or !=");
    } else {
      value = column.labels().indexOf(label);
    }
    return comparison(
        new Operation(new Variable(name, 0), '-', new Constant(value)), sign, List.of(name), -1, 0);
  }

  private static double seconds(String text) {
    try {
      if (!text.contains("-")) {
        return LocalTime.parse(text).toSecondOfDay();
      }
      LocalDateTime moment =
          text.contains(":")
              ? LocalDateTime.parse(text.replace(' ', 'T'))
              : LocalDate.parse(text).atStartOfDay();
      return (double) moment.toEpochSecond(ZoneOffset.UTC);
    } catch (DateTimeParseException e) {
      throw new Mismatch(text, "write a date as '2024-01-31' or '2024-01-31 13:45'");
    }
  }

  private RowTest calibrated(Rule rule, @Nullable RowTest when, RowTest then) {
    if (then instanceof RowTest.Compound compound) {
      return new RowTest.Compound(
          compound.all(),
          compound.parts().stream().map(part -> calibrated(rule, when, part)).toList());
    }
    RowComparison equation = (RowComparison) then;
    if (!equation.isEquation() || equation.within() > 0) {
      return equation;
    }
    double[] level =
        learned.get(
            "rounding in " + rule.text() + Arrays.toString(equation.places()),
            table -> new double[] {level(new RowConstraint(rule, when, equation), table)});
    return allowing(equation, (int) level[0]);
  }

  /**
   * Rounding is allowed in no cell (0), in the derived one (1), also in those with decimals (2), or
   * in all (3). Whole parts of a total are then broken if they are off by one.
   */
  private static RowComparison allowing(RowComparison equation, int level) {
    boolean[] rounded = new boolean[equation.places().length];
    for (int i = 0; i < rounded.length; i++) {
      rounded[i] =
          level == 3
              || (level > 0 && equation.places()[i] == equation.derived())
              || (level == 2 && equation.facts(i).step() < 1);
    }
    return equation.allowing(rounded);
  }

  /** The least allowance under which nearly as many rows hold as under any. */
  private static int level(RowConstraint constraint, Table table) {
    RowComparison equation = (RowComparison) constraint.then();
    int rows = table.rowCount();
    Table sample =
        rows <= CALIBRATION_ROWS
            ? table
            : table.rows(
                IntStream.range(0, CALIBRATION_ROWS)
                    .map(i -> (int) ((long) i * rows / CALIBRATION_ROWS))
                    .toArray());
    double[] typical = new double[table.columnCount()];
    double spread = 0;
    for (int i = 0; i < equation.places().length; i++) {
      typical[equation.places()[i]] = equation.facts(i).upper();
    }
    double[] slopes = equation.slopes(typical);
    for (int i = 0; i < slopes.length; i++) {
      spread = Math.max(spread, Math.abs(slopes[i]) * equation.facts(i).deviation());
    }
    int best = 0;
    Compliance ofBest = constraint.check(sample);
    for (int level = 1; level <= 3 && ofBest.broken() > 0; level++) {
      RowComparison wider = allowing(equation, level);
      // Room as wide as the columns' own spread would let anything pass.
      if (!(wider.tolerance(typical) > 0.4 * spread)) {
        Compliance found =
            new RowConstraint(constraint.rule(), constraint.when(), wider).check(sample);
        boolean exactButForSlips = best == 0 && equation.isLinear() && ofBest.isNearlyFull();
        if (found.broken() < ofBest.broken() && !exactButForSlips) {
          best = level;
          ofBest = found;
        }
      }
    }
    return best;
  }
}
