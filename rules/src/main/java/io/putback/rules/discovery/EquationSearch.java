package io.putback.rules.discovery;

import io.putback.api.Context;
import io.putback.kernels.numerics.Vectors;
import io.putback.rules.binding.Compliance;
import io.putback.rules.binding.RowComparison;
import io.putback.rules.binding.RowConstraint;
import io.putback.rules.binding.RuleBinder;
import io.putback.rules.binding.Truth;
import io.putback.rules.discovery.ScaledColumn.Form;
import io.putback.rules.keeping.RulePlan;
import io.putback.rules.language.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds columns that others determine. Sums and changes of unit are linear; products, ratios and
 * powers are linear in logarithms; and a log copy is linear in one of each. A sum that misses by
 * more than rounding is kept, with {@code within}, if it leaves under a thousandth of the variance.
 */
final class EquationSearch {
  private static final int MOST_ROWS = 2000;
  private static final int MOST_FOR_LIKELIHOOD = 256;
  private static final int WIDEST_BLOCK = 64;
  private static final int NARROWEST_BLOCK = 12;
  private static final int[] PARTNERS = {2, 5, 12, 40};
  private static final double TIGHT = 1e-3;

  /** Known rows beyond those that any relation would fit. */
  private static final int SPARE_ROWS = 5;

  private final RuleBinder binder;
  private final int tried;
  private final Set<List<Object>> seen = new HashSet<>();
  private final List<Equation> found = new ArrayList<>();

  /** A rule, and the places of its columns. */
  record Equation(RowConstraint constraint, BitSet places, boolean exact, double unexplained) {
    Rule rule() {
      return constraint.rule();
    }
  }

  private EquationSearch(RuleBinder binder, int tried) {
    this.binder = binder;
    this.tried = tried;
  }

  /** Equations among the columns, none of which follows from the others. */
  static List<Equation> in(List<SampledColumn> columns, RuleBinder binder, Context context) {
    EquationSearch search = new EquationSearch(binder, columns.size());
    search.pairs(columns);
    for (Form form : List.of(Form.PLAIN, Form.LOG)) {
      List<ScaledColumn> scaled = new ArrayList<>();
      for (SampledColumn column : columns) {
        if (form == Form.PLAIN || (!column.isDate() && column.facts().distinct() > 2)) {
          Optional.of(ScaledColumn.of(column, form, MOST_ROWS))
              .filter(ScaledColumn::varies)
              .ifPresent(scaled::add);
        }
      }
      search.blocks(scaled, context);
    }
    return search.independent(columns);
  }

  private void pairs(List<SampledColumn> columns) {
    int reach = SampledColumn.reach(columns.size());
    for (int a = 0; a < columns.size(); a++) {
      for (int b = Math.max(0, a - reach); b < a; b++) {
        SampledColumn first = columns.get(a);
        SampledColumn second = columns.get(b);
        if (first.facts().distinct() > 4
            && second.facts().distinct() > 4
            && moveTogether(first.values(), second.values())) {
          pair(first, second, Form.PLAIN);
          for (Form form :
              first.isDate() || second.isDate()
                  ? List.<Form>of()
                  : List.of(Form.LOG, Form.LOG_OF_ONE_MORE)) {
            pair(first, second, form);
            pair(second, first, form);
          }
        }
      }
    }
  }

  private void pair(SampledColumn target, SampledColumn other, Form form) {
    List<ScaledColumn> both =
        List.of(
            ScaledColumn.of(target, Form.PLAIN, MOST_ROWS),
            ScaledColumn.of(other, form, MOST_ROWS));
    if (both.get(1).varies()) {
      TrimmedFit.of(both).ifPresent(this::consider);
    }
  }

  /** Whether one column nearly always rises, or nearly always falls, as the other rises. */
  private static boolean moveTogether(double[] first, double[] second) {
    int with = 0;
    int against = 0;
    for (int row = 0, last = -1; row < first.length && with + against < 200; row++) {
      if (!Double.isNaN(first[row] + second[row])) {
        double both = last < 0 ? 0 : (first[row] - first[last]) * (second[row] - second[last]);
        with += both > 0 ? 1 : 0;
        against += both < 0 ? 1 : 0;
        last = row;
        if (Math.min(with, against) > 3 + (with + against) / 16) {
          return false;
        }
      }
    }
    return with + against > SPARE_ROWS;
  }

  /** Many columns are searched in overlapping blocks of neighbours. */
  private void blocks(List<ScaledColumn> columns, Context context) {
    boolean few = columns.size() <= MOST_FOR_LIKELIHOOD;
    int rows = columns.isEmpty() ? 0 : columns.get(0).values().length;
    int width = few ? Math.max(NARROWEST_BLOCK, Math.min(WIDEST_BLOCK, rows / 2)) : NARROWEST_BLOCK;
    for (int from = 0, to = 0; to < columns.size() && columns.size() > 1; from += width * 2 / 3) {
      context.checkCancelled();
      to = Math.min(columns.size(), from + width);
      List<ScaledColumn> block = columns.subList(Math.max(0, to - width), to);
      PartnerRanking ranking =
          few ? PartnerRanking.byLikelihood(block, context) : PartnerRanking.byPairs(block);
      for (List<TrimmedFit> fits :
          context.map(
              ranking.size(),
              target -> explanations(ranking.of(target), few ? PARTNERS.length : 2))) {
        for (TrimmedFit fit : fits) {
          if (consider(fit)) {
            break;
          }
        }
      }
    }
  }

  /** Tries ever more of the partners, since each leaves fewer rows that know them all. */
  private static List<TrimmedFit> explanations(List<ScaledColumn> ranked, int stages) {
    List<TrimmedFit> fits = new ArrayList<>();
    if (ranked.isEmpty()) {
      return fits;
    }
    List<ScaledColumn> chosen = new ArrayList<>(ranked.subList(0, 1));
    BitSet rows = ranked.get(0).known();
    for (int stage = 0, next = 1; stage < stages; stage++) {
      int before = chosen.size();
      for (; next < ranked.size() && chosen.size() <= PARTNERS[stage]; next++) {
        BitSet left = (BitSet) rows.clone();
        left.and(ranked.get(next).known());
        if (left.cardinality() > chosen.size() + SPARE_ROWS) {
          chosen.add(ranked.get(next));
          rows = left;
        }
      }
      if (chosen.size() == before) {
        break;
      }
      TrimmedFit.of(List.copyOf(chosen)).ifPresent(fits::add);
    }
    return fits;
  }

  /** Keeps a relation if it is a rule, and says whether it is an exact one. */
  private boolean consider(TrimmedFit fit) {
    BitSet places = new BitSet();
    fit.columns().forEach(column -> places.set(column.source().place()));
    Form form = fit.columns().get(1).form();
    Form targetForm = fit.columns().get(0).form();
    int first = form == targetForm ? -1 : fit.columns().get(0).source().place();
    if (!seen.add(List.of(places, form, first))) {
      return found.stream().anyMatch(one -> one.exact && one.places.equals(places));
    }
    int size = fit.columns().size();
    int rows = fit.distinctRows();
    // Each further row that fits is this unlikely by chance; a coarse column is easier to hit.
    double chance =
        Math.max(
            Math.sqrt(fit.unexplained()), 1 / fit.columns().get(0).source().facts().distinct());
    if (rows < size + SPARE_ROWS - 1
        || -(rows - size) * StrictMath.log(chance) < size * StrictMath.log(tried) + 8) {
      return false;
    }
    EquationWriter writer = new EquationWriter(fit);
    double spare = (double) size / (fit.rows().length - size);
    Rule last = null;
    for (double slack :
        mayBeRounding(fit)
            ? new double[] {1.15 + 8 * spare, 1.01 + spare, 1.0001}
            : new double[0]) {
      Rule.Constraint rule = writer.write(slack, 0);
      if (!rule.equals(last) && keep(rule, places, fit)) {
        return true;
      }
      last = rule;
    }
    boolean plain =
        form == Form.PLAIN && fit.columns().stream().noneMatch(column -> column.source().isDate());
    if (plain && fit.unexplained() <= TIGHT && isSpreadOut(fit)) {
      keep(
          writer.write(1.02 + 2 * spare, RulePlan.DEVIATIONS_WITHIN * Math.sqrt(1 + 2 * spare)),
          places,
          fit);
    }
    return false;
  }

  /** Whether the misses are of a size that the rounding of the cells could explain. */
  private static boolean mayBeRounding(TrimmedFit fit) {
    double[] sums = fit.sums(fit.weights());
    double centre = Arrays.stream(sums).average().orElse(0);
    int beyond = 0;
    for (int i = 0; i < Math.min(sums.length, 40); i++) {
      double room = 1e-6;
      for (int j = 0; j < fit.columns().size(); j++) {
        ScaledColumn column = fit.columns().get(j);
        double cell = column.source().values()[fit.rows()[i]];
        double slope = column.form() == Form.PLAIN ? 1 : 1 / Math.abs(cell);
        room += Math.abs(fit.weights()[j]) * slope * column.source().facts().roundingError(cell);
      }
      beyond += Math.abs(sums[i] - centre) > 1.5 * room ? 1 : 0;
    }
    return beyond <= Math.min(sums.length, 40) / 4;
  }

  /**
   * Two columns that are nearly always small fit a line through their few large rows, by chance.
   */
  private static boolean isSpreadOut(TrimmedFit fit) {
    ScaledColumn target = fit.columns().get(0);
    double[] squares =
        Arrays.stream(fit.rows())
            .mapToDouble(row -> target.score(row) * target.score(row))
            .sorted()
            .toArray();
    double rest = Arrays.stream(squares, 0, squares.length - fit.columns().size()).sum();
    return rest > 0.1 * Arrays.stream(squares).sum();
  }

  private boolean keep(Rule.Constraint rule, BitSet places, TrimmedFit fit) {
    RowConstraint constraint = binder.bind(rule);
    Compliance compliance = constraint.check(binder.schema());
    return compliance.isNearlyFull()
        && compliance.kept() >= fit.rows().length * 0.9
        && (rule.within() > 0 || compliance.broken() < 2 || !missesNarrowly(constraint))
        && found.add(new Equation(constraint, places, rule.within() == 0, fit.unexplained()));
  }

  /** Whether rows keep missing by a little more than rounding, as noise does and slips do not. */
  private boolean missesNarrowly(RowConstraint constraint) {
    RowComparison equation = constraint.then().comparisons().get(0);
    Compliance narrow =
        Compliance.of(
            binder.schema(),
            constraint.places(),
            row ->
                equation.in(row) != Truth.FALSE
                    ? equation.in(row)
                    : Math.abs(equation.excess(row)) < 2 * equation.tolerance(row)
                        ? Truth.FALSE
                        : Truth.TRUE);
    return narrow.broken() > 1 + narrow.tested() / 100;
  }

  /** The simplest first, leaving out each whose slopes at the medians those before it span. */
  private List<Equation> independent(List<SampledColumn> columns) {
    found.sort(
        Comparator.<Equation, Boolean>comparing(one -> !one.exact)
            .thenComparingDouble(one -> one.exact ? one.places.cardinality() : one.unexplained)
            .thenComparingInt(one -> one.rule().text().length()));
    double[] typical = new double[binder.schema().columnCount()];
    double[] spreads = new double[typical.length];
    for (SampledColumn column : columns) {
      double median = column.facts().median();
      typical[column.place()] = median == 0 ? column.facts().upper() : median;
      spreads[column.place()] = column.facts().deviation();
    }
    List<Equation> kept = new ArrayList<>();
    List<double[]> basis = new ArrayList<>();
    for (Equation equation : found) {
      int[] places = equation.constraint.places();
      double[] own = equation.constraint.then().comparisons().get(0).slopes(typical);
      double[] slopes = new double[typical.length];
      for (int i = 0; i < own.length; i++) {
        slopes[places[i]] = Double.isFinite(own[i]) ? own[i] * spreads[places[i]] : 1;
      }
      Vectors.normalise(slopes);
      basis.forEach(earlier -> Vectors.add(slopes, -Vectors.dot(slopes, earlier), earlier));
      boolean repeats =
          kept.stream()
              .anyMatch(one -> one.exact && one.places.stream().allMatch(equation.places::get));
      if (Vectors.normalise(slopes) > (equation.exact ? 0.02 : 0.15) && !repeats) {
        kept.add(equation);
        basis.add(slopes);
      }
    }
    return kept;
  }
}
