package io.putback.rules.keeping;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Table;
import io.putback.rules.binding.ColumnFacts;
import io.putback.rules.binding.RowComparison;
import io.putback.rules.binding.RowConstraint;
import io.putback.rules.binding.RowTest;
import io.putback.rules.binding.RuleBinder;
import io.putback.rules.language.Condition.Sign;
import io.putback.rules.language.Expression;
import io.putback.rules.language.Rule;
import io.putback.rules.recoding.GapColumn;
import io.putback.rules.recoding.RowDraft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A table's rules, sorted by how each is kept. It follows from their text and the training table
 * alone, so a found rule and the same rule given back fill alike. It is immutable.
 */
public final class RulePlan {
  /** The deviations of an approximate equation's error that its {@code within} spans. */
  public static final double DEVIATIONS_WITHIN = 4;

  private final Table schema;
  private final Function<String, Rounding> roundings;
  private final MethodColumns columns;
  private final List<RowConstraint> constraints = new ArrayList<>();
  private final List<SkipRule> skips = new ArrayList<>();
  private final List<Rule.Dependency> dependencies = new ArrayList<>();
  private final Map<Integer, ColumnFacts> facts = new HashMap<>();
  private final Map<Integer, double[]> shares = new HashMap<>();
  private final Map<Integer, Rounding> ownRoundings = new HashMap<>();
  private final BitSet involved = new BitSet();
  private final BitSet compared = new BitSet();
  private final BitSet equated = new BitSet();
  private final BitSet derived = new BitSet();
  private final BitSet parts = new BitSet();
  private final BitSet computedInDraws = new BitSet();
  private final int[] labelOrder;

  /**
   * @param roundings those of the columns of numbers and dates, by name
   * @param reserved columns that the method must see as they are
   */
  public RulePlan(
      RuleBinder binder,
      List<Rule> rules,
      Function<String, Rounding> roundings,
      Set<String> reserved) {
    this.schema = binder.schema();
    this.roundings = roundings;
    for (Rule rule : rules) {
      if (rule instanceof Rule.Constraint constraint) {
        constraints.add(binder.bind(constraint));
      } else if (rule instanceof Rule.Dependency dependency) {
        dependencies.add(dependency);
      }
      rule.columns().forEach(name -> involved.set(schema.indexOf(name)));
    }
    bindSkips(binder, rules);
    columns = new MethodColumns(binder, rules, constraints, skips, roundings, reserved);
    constraints.removeAll(columns.absorbed());
    involved.stream().forEach(place -> learn(binder, place));
    involved.or(columns.changed());
    columns.gaps().forEach((gap, order) -> addGap(binder, gap, order));
    constraints.forEach(this::classify);
    BitSet keys = new BitSet();
    dependencies.forEach(dependency -> keys.set(schema.indexOf(dependency.key())));
    labelOrder =
        IntStream.concat(involved.stream().filter(place -> !keys.get(place)), keys.stream())
            .toArray();
  }

  private void learn(RuleBinder binder, int place) {
    facts.put(place, binder.facts(place));
    if (schema.column(place).hasLabels()
        || columns.isCoded(place)
        || facts(place).distinct() == 2) {
      shares.put(
          place,
          binder
              .learned()
              .get(
                  "shares of " + schema.column(place).name(),
                  table -> shares(table.column(place))));
    }
  }

  private static double[] shares(Column column) {
    if (column.hasLabels()) {
      return column.shares();
    }
    double[] known = Arrays.stream(column.knownValues()).map(value -> value + 0.0).toArray();
    double[] values = Arrays.stream(known).sorted().distinct().toArray();
    double[] shares = new double[values.length];
    Arrays.stream(known)
        .forEach(value -> shares[Arrays.binarySearch(values, value)] += 1.0 / known.length);
    return shares;
  }

  private void bindSkips(RuleBinder binder, List<Rule> rules) {
    Map<String, List<Rule.Blanks>> byColumn = new LinkedHashMap<>();
    for (Rule rule : rules) {
      if (rule instanceof Rule.Blanks blanks) {
        blanks
            .targets()
            .forEach(name -> byColumn.computeIfAbsent(name, key -> new ArrayList<>()).add(blanks));
      }
    }
    byColumn.forEach((name, own) -> SkipRule.of(binder, name, own).ifPresent(skips::add));
  }

  private void addGap(RuleBinder binder, GapColumn gap, RowConstraint order) {
    ColumnFacts own =
        ColumnFacts.of(
            binder
                .learned()
                .get(
                    "facts of gap " + gap.name(),
                    table -> ColumnFacts.of(gap.encode(table).get(0)).toArray()));
    facts.put(gap.place(), own);
    double step = Math.min(facts(gap.earlier()).step(), facts(gap.later()).step());
    boolean strict = MethodColumns.isStrict(order, gap);
    boolean rounds = step > 0 && rounding(gap.later()).rounds();
    ownRoundings.put(
        gap.place(),
        Rounding.within(
            strict && rounds ? step : 0,
            Double.POSITIVE_INFINITY,
            value -> rounds ? step * Math.rint(value / step) : value));
    int[] places = {gap.later(), gap.earlier(), gap.place()};
    RowComparison equation =
        new RowComparison(
            Expression.parse("a - b - c").bind("abc"::indexOf),
            Sign.EQUAL,
            places,
            Arrays.stream(places).mapToObj(this::facts).toArray(ColumnFacts[]::new),
            -1,
            0);
    constraints.add(new RowConstraint(order.rule(), null, equation));
    involved.set(gap.place());
  }

  private void classify(RowConstraint constraint) {
    for (RowComparison comparison : constraint.then().comparisons()) {
      int[] places = comparison.places();
      int mostSkewed = places.length > 0 ? places[0] : -1;
      for (int place : places) {
        compared.set(place, compared.get(place) || places.length > 1);
        equated.set(place, equated.get(place) || comparison.sign() == Sign.EQUAL);
        boolean sum = comparison.isEquation() && comparison.isLinear() && comparison.within() == 0;
        if (sum && places.length > 2 && rounding(place).low() >= 0 && facts(place).most() > 0) {
          parts.set(place, place >= schema.columnCount() || !columns.isOrdered(place));
        }
        double skew = Math.abs(facts(place).skewness());
        mostSkewed = skew > Math.abs(facts(mostSkewed).skewness()) ? place : mostSkewed;
      }
      if (comparison.isEquation() && comparison.derived() >= 0) {
        derived.set(comparison.derived());
      }
      // Methods draw a symmetric column best, so the skewed one is worked out from it.
      if (comparison.isEquation() && !comparison.isLinear()) {
        computedInDraws.set(mostSkewed);
      }
    }
  }

  /** Whether the method's fills of a table with no censored or skipped cell need no change. */
  boolean isIdle() {
    return involved.isEmpty();
  }

  Table schema() {
    return schema;
  }

  MethodColumns columns() {
    return columns;
  }

  /** The table's columns and then the gaps. */
  int width() {
    return schema.columnCount() + columns.gaps().size();
  }

  /** The places that the rules read or write. */
  BitSet involved() {
    return (BitSet) involved.clone();
  }

  List<RowConstraint> constraints() {
    return constraints;
  }

  List<SkipRule> skips() {
    return skips;
  }

  List<Rule.Dependency> dependencies() {
    return dependencies;
  }

  /** Keys come last, so that each is chosen among those that suit what it fixes. */
  int[] labelOrder() {
    return labelOrder;
  }

  ColumnFacts facts(int place) {
    return Objects.requireNonNull(facts.get(place));
  }

  /** The share of the known cells that each label, code or one of two numbers has. */
  double[] shares(int place) {
    return shares.getOrDefault(place, new double[0]);
  }

  Rounding rounding(int place) {
    if (place >= schema.columnCount()) {
      return Objects.requireNonNull(ownRoundings.get(place));
    }
    Column column = schema.column(place);
    return column.hasLabels()
        ? Rounding.within(0, column.labels().size() - 1.0, Math::rint)
        : roundings.apply(column.name());
  }

  /** The same in one row, where a censored cell has bounds of its own. */
  Rounding rounding(int place, RowDraft row) {
    Rounding usual = rounding(place);
    return usual.low() == row.low[place] && usual.high() == row.high[place]
        ? usual
        : Rounding.within(row.low[place], row.high[place], usual.onGrid());
  }

  /** Whether a column has two numbers, and is compared with no other column. */
  boolean isPair(int place) {
    return shares(place).length == 2
        && !compared.get(place)
        && schema.column(place).type() != ColumnType.CATEGORICAL
        && (rounding(place).rounds() || isGate(place));
  }

  private boolean isGate(int place) {
    return skips.stream().anyMatch(skip -> skip.when() != null && has(skip.when().places(), place))
        || constraints.stream()
            .anyMatch(one -> one.when() != null && has(one.when().places(), place));
  }

  boolean isEquated(int place) {
    return equated.get(place);
  }

  /** Whether a column is never negative, and is a term of an exact sum. */
  boolean isPart(int place) {
    return parts.get(place);
  }

  boolean isComputedInDraws(int place) {
    return computedInDraws.get(place);
  }

  /** Leaves the row's blanks that do not apply, as far as its cells tell by now. */
  void skip(RowDraft row) {
    for (boolean more = true; more; ) {
      more = false;
      for (SkipRule skip : skips) {
        if (row.blank[skip.place()] && !row.skipped[skip.place()] && skip.applies(row)) {
          row.skip(skip.place());
          more = true;
        }
      }
    }
  }

  /** The blanks that a table's known cells show not to apply. */
  public Cells skipped(Table table) {
    BitSet[] rows = new BitSet[table.columnCount()];
    Arrays.setAll(rows, j -> new BitSet());
    int[] places = involved.get(0, schema.columnCount()).stream().toArray();
    int[] columns = schema.names().stream().mapToInt(table::indexOf).toArray();
    RowDraft draft = new RowDraft(width(), null);
    for (int row = 0; row < table.rowCount() && !skips.isEmpty(); row++) {
      for (int place : places) {
        draft.load(place, table.value(row, columns[place]), 0, 0);
        draft.blank[place] &= !table.column(columns[place]).state(row).isCensored();
      }
      skip(draft);
      for (int place : places) {
        rows[columns[place]].set(row, draft.skipped[place]);
      }
    }
    return Cells.of(Arrays.stream(rows).map(own -> own.stream().toArray()).toArray(int[][]::new));
  }

  /**
   * The holes that some comparison reads, in groups that share none. Each is in the order in which
   * to round: gaps, then free columns from the coarsest, then derived ones.
   */
  List<int[]> connected(int[] holes, List<RowComparison> comparisons) {
    List<BitSet> groups = new ArrayList<>();
    for (RowTest comparison : comparisons) {
      BitSet group = new BitSet();
      for (int place : comparison.places()) {
        group.set(place, has(holes, place));
      }
      for (int i = groups.size() - 1; i >= 0; i--) {
        if (groups.get(i).intersects(group)) {
          group.or(groups.remove(i));
        }
      }
      if (!group.isEmpty()) {
        groups.add(group);
      }
    }
    Comparator<Integer> order =
        Comparator.<Integer>comparingInt(
                place -> place >= schema.columnCount() ? 0 : derived.get(place) ? 2 : 1)
            .thenComparingDouble(place -> -facts(place).step() / facts(place).deviation());
    return groups.stream()
        .map(group -> group.stream().boxed().sorted(order).mapToInt(Integer::intValue).toArray())
        .toList();
  }

  static boolean has(int[] places, int place) {
    for (int each : places) {
      if (each == place) {
        return true;
      }
    }
    return false;
  }
}
