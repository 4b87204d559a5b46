package io.putback.rules.keeping;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Table;
import io.putback.rules.binding.ColumnFacts;
import io.putback.rules.binding.RowComparison;
import io.putback.rules.binding.RowConstraint;
import io.putback.rules.binding.RowTest;
import io.putback.rules.binding.RuleBinder;
import io.putback.rules.language.Condition.Sign;
import io.putback.rules.language.Rule;
import io.putback.rules.recoding.BlankLabel;
import io.putback.rules.recoding.CensoredColumn;
import io.putback.rules.recoding.CircularCoding;
import io.putback.rules.recoding.CodeLabels;
import io.putback.rules.recoding.GapColumn;
import io.putback.rules.recoding.OneHotLabel;
import io.putback.rules.recoding.Recoding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which columns a method gets in another form, so that it learns what the rules leave free. */
final class MethodColumns {
  /** A gap is worth a column if it varies this much less than its ends do. */
  private static final double CLOSE = 0.25;

  private static final int LEAST_KNOWN = 5;

  private final Table schema;
  private final Set<String> names;
  private final BitSet taken = new BitSet();
  private final List<Recoding> recodings = new ArrayList<>();
  private final List<RowConstraint> absorbed = new ArrayList<>();
  private final Map<GapColumn, RowConstraint> gaps = new LinkedHashMap<>();
  private final List<StructuralValue> structural = new ArrayList<>();
  private final List<CensoredColumn> censored = new ArrayList<>();
  private final BitSet replaced = new BitSet();

  MethodColumns(
      RuleBinder binder,
      List<Rule> rules,
      List<RowConstraint> constraints,
      List<SkipRule> skips,
      Function<String, Rounding> roundings,
      Set<String> reserved) {
    schema = binder.schema();
    names = new HashSet<>(schema.names());
    reserved.stream().filter(schema::has).forEach(name -> taken.set(schema.indexOf(name)));
    constraints.forEach(constraint -> addOneHot(binder, constraint, roundings));
    for (Rule rule : rules) {
      if (rule instanceof Rule.Codes codes) {
        addCodes(binder, schema.indexOf(codes.column()));
      }
    }
    for (SkipRule skip : skips) {
      Column column = schema.column(skip.place());
      if (skip.when() == null
          && skip.exceptions().isEmpty()
          && (column.type() == ColumnType.CATEGORICAL
              || binder.facts(skip.place()).distinct() == 1)) {
        add(new BlankLabel(skip.place(), column.name()));
      }
    }
    for (int place = 0; place < schema.columnCount(); place++) {
      addCircle(binder, place);
    }
    for (RowConstraint constraint : constraints) {
      addGaps(binder, constraint, constraints);
      StructuralValue.of(binder, constraint, constraints, structural)
          .filter(value -> !taken.get(value.place()))
          .ifPresent(structural::add);
    }
    for (double place : binder.learned().get("censored columns", MethodColumns::censoredPlaces)) {
      String name = schema.column((int) place).name();
      if (!replaced.get((int) place)) {
        censored.add(
            new CensoredColumn((int) place, name, binder.learned(), j -> !replaced.get(j)));
      }
    }
  }

  private static double[] censoredPlaces(Table table) {
    return IntStream.range(0, table.columnCount())
        .filter(
            j -> {
              Column column = table.column(j);
              return column.hasStates()
                  && !column.hasLabels()
                  && Arrays.stream(column.missingRows())
                      .anyMatch(row -> column.state(row).isCensored());
            })
        .asDoubleStream()
        .toArray();
  }

  private boolean add(Recoding recoding) {
    if (Arrays.stream(recoding.places()).anyMatch(taken::get)) {
      return false;
    }
    Arrays.stream(recoding.places()).forEach(taken::set);
    Arrays.stream(recoding.places()).forEach(replaced::set);
    return recodings.add(recoding);
  }

  private String newName(String wanted) {
    String name = wanted;
    while (!names.add(name)) {
      name = "(" + name + ")";
    }
    return name;
  }

  private void addCodes(RuleBinder binder, int place) {
    Column column = schema.column(place);
    if (!column.hasLabels()) {
      double[] codes =
          binder
              .learned()
              .get(
                  "codes of " + column.name(),
                  table ->
                      Arrays.stream(table.column(place).knownValues())
                          .map(code -> code + 0.0)
                          .sorted()
                          .distinct()
                          .toArray());
      add(new CodeLabels(place, column.name(), codes));
    }
  }

  private void addCircle(RuleBinder binder, int place) {
    Column column = schema.column(place);
    if (column.period() > 0) {
      double[] arc =
          binder
              .learned()
              .get("arc of " + column.name(), table -> CircularCoding.learn(table.column(place)));
      List<String> own =
          Double.isNaN(arc[1])
              ? List.of(
                  newName("cos(" + column.name() + ")"), newName("sin(" + column.name() + ")"))
              : List.of(column.name());
      add(new CircularCoding(place, own, column.period(), arc[0], arc[1]));
    }
  }

  /** Takes {@code a + b + c = 1}, or {@code <= 1}, however it is written, if all are indicators. */
  private void addOneHot(
      RuleBinder binder, RowConstraint constraint, Function<String, Rounding> roundings) {
    RowComparison sum = constraint.plain();
    if (sum == null || !sum.isLinear() || sum.within() > 0 || sum.places().length < 2) {
      return;
    }
    int[] places = sum.places();
    int[] ones = new int[places.length];
    double[] row = new double[schema.columnCount()];
    boolean rounded = true;
    for (int i = 0; i < places.length; i++) {
      Column column = schema.column(places[i]);
      ColumnFacts facts = sum.facts(i);
      if (facts.least() != 0
          || facts.most() > 1
          || facts.step() != 1
          || facts.distinct() > 2
          || column.type() == ColumnType.ORDINAL) {
        return;
      }
      ones[i] = column.hasLabels() ? RuleBinder.yes(column) : 1;
      row[places[i]] = 1 - ones[i];
      rounded &= column.hasLabels() || roundings.apply(column.name()).rounds();
    }
    double empty = sum.excess(row);
    double[] slopes = sum.slopes(row);
    boolean atMost = sum.sign() == (empty < 0 ? Sign.AT_MOST : Sign.AT_LEAST);
    if (empty == 0
        || !(atMost || sum.sign() == Sign.EQUAL)
        || IntStream.range(0, ones.length).anyMatch(i -> slopes[i] * (2 * ones[i] - 1) != -empty)) {
      return;
    }
    String name =
        newName(
            Arrays.stream(places)
                .mapToObj(j -> schema.column(j).name())
                .collect(Collectors.joining("/")));
    double[] shares =
        binder
            .learned()
            .get(
                "shares in " + constraint.rule().text(),
                table -> shares(table, places, ones, atMost));
    if (add(new OneHotLabel(places, name, ones, shares, rounded))) {
      absorbed.add(constraint);
    }
  }

  private static double[] shares(Table table, int[] places, int[] ones, boolean orNone) {
    double[] shares = new double[places.length + (orNone ? 1 : 0)];
    for (int i = 0; i < places.length; i++) {
      shares[i] = Math.abs(1 - ones[i] - table.column(places[i]).mean());
    }
    if (orNone) {
      shares[places.length] = Math.max(0, 1 - Arrays.stream(shares).sum());
    }
    return shares;
  }

  private static List<RowComparison> orders(RowConstraint constraint) {
    boolean all = !(constraint.then() instanceof RowTest.Compound compound) || compound.all();
    return constraint.when() != null || !all
        ? List.of()
        : constraint.then().comparisons().stream()
            .filter(one -> one.places().length == 2 && one.isLinear())
            .filter(one -> one.sign() != Sign.EQUAL && one.sign() != Sign.UNEQUAL)
            .toList();
  }

  /** Whether the order behind a gap allows no tie. */
  static boolean isStrict(RowConstraint constraint, GapColumn gap) {
    return orders(constraint).stream()
        .filter(
            one ->
                RulePlan.has(one.places(), gap.earlier())
                    && RulePlan.has(one.places(), gap.later()))
        .anyMatch(one -> one.sign() == Sign.LESS || one.sign() == Sign.GREATER);
  }

  private void addGaps(RuleBinder binder, RowConstraint constraint, List<RowConstraint> all) {
    double[] zeros = new double[schema.columnCount()];
    for (RowComparison order : orders(constraint)) {
      double[] slopes = order.slopes(zeros);
      boolean rising =
          (order.sign() == Sign.LESS || order.sign() == Sign.AT_MOST) == (slopes[0] > 0);
      int earlier = order.places()[rising ? 0 : 1];
      int later = order.places()[rising ? 1 : 0];
      boolean tied =
          all.stream()
              .map(RowConstraint::plain)
              .anyMatch(
                  one ->
                      one != null
                          && one.isEquation()
                          && one.within() == 0
                          && RulePlan.has(one.places(), earlier)
                          && RulePlan.has(one.places(), later));
      if (tied
          || slopes[0] != -slopes[1]
          || order.excess(zeros) != 0
          || schema.column(later).hasLabels()
          || schema.column(earlier).hasLabels()
          || replaced.get(earlier)
          || replaced.get(later)) {
        continue;
      }
      String wanted = schema.column(later).name() + " - " + schema.column(earlier).name();
      GapColumn trial = new GapColumn(earlier, later, -1, wanted);
      double[] spread =
          binder.learned().get("spread of " + wanted, table -> spread(trial.encode(table).get(0)));
      if (spread[0] < CLOSE * Math.min(order.facts(0).deviation(), order.facts(1).deviation())) {
        GapColumn gap =
            new GapColumn(earlier, later, schema.columnCount() + gaps.size(), newName(wanted));
        gaps.put(gap, constraint);
        recodings.add(gap);
      }
    }
  }

  private static double[] spread(Column gaps) {
    return new double[] {
      gaps.knownCount() < LEAST_KNOWN ? Double.NaN : ColumnFacts.of(gaps).deviation()
    };
  }

  List<Recoding> recodings() {
    return recodings;
  }

  /** The constraints that a recoding keeps by itself. */
  List<RowConstraint> absorbed() {
    return absorbed;
  }

  /** Each gap, with the constraint that orders its ends. */
  Map<GapColumn, RowConstraint> gaps() {
    return gaps;
  }

  List<StructuralValue> structural() {
    return structural;
  }

  List<CensoredColumn> censored() {
    return censored;
  }

  /** Whether the method gets other columns in place of this one. */
  boolean isReplaced(int place) {
    return replaced.get(place);
  }

  boolean isCoded(int place) {
    return recodings.stream()
        .anyMatch(one -> one instanceof CodeLabels codes && codes.place() == place);
  }

  /** Whether a column is an end of a gap. */
  boolean isOrdered(int place) {
    return gaps.keySet().stream().anyMatch(gap -> RulePlan.has(gap.places(), place));
  }

  /** The places of the columns that the method gets in another form. */
  BitSet changed() {
    BitSet changed = (BitSet) replaced.clone();
    censored.forEach(column -> changed.set(column.place()));
    return changed;
  }

  /** The names of the method's columns that stand for one of the table's. */
  List<String> namesOf(int place) {
    for (Recoding recoding : recodings) {
      boolean own =
          recoding instanceof GapColumn gap
              ? gap.place() == place
              : RulePlan.has(recoding.places(), place);
      if (own) {
        return recoding.names();
      }
    }
    return List.of(schema.column(place).name());
  }
}
