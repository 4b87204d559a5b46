package io.putback.methods.series;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Roles;
import io.putback.api.Table;
import io.putback.kernels.numerics.Vectors;
import io.putback.kernels.series.Timeline;
import io.putback.kernels.series.UnitRules;
import io.putback.methods.series.ColumnRegression.Filled;
import io.putback.methods.series.Term.Kind;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fits {@code kalman} and {@code kalman-regression}: each column alone, then on the others as those
 * fits filled them.
 *
 * @param mostRows the most rows that parameters are learned from
 * @param predictors the most other columns in a regression
 * @param leastPower 0 if a column may be modelled by its logarithm, and up to 0.5 if by its root
 * @param periods the seasons in steps, if they are not to be found
 * @param fixed the process of every number in its own units, if it is not to be fitted
 */
record KalmanLearner(
    int mostRows,
    int predictors,
    double leastPower,
    Optional<double[]> periods,
    Optional<ErrorProcess> fixed) {
  private static final int MOST_LAGGED = 6;
  private static final int MOST_PARTS = 12;

  FittedKalman fit(Table training, boolean rowOrder, Context context) {
    Roles roles = context.roles();
    History history = new History(training, roles, rowOrder);
    Timeline whole = history.timeline(training);
    Clock clock = Clock.of(whole);
    UnitRules rules = UnitRules.in(training, roles, whole);
    int[] rows = whole.sample(mostRows, context.derive("rows").random());
    Table copied = rules.copied(training, whole);
    rows = withEveryColumn(copied, rows);
    Table sample = copied.rows(rows);
    TimeAxis axis = new TimeAxis(whole.within(rows), clock);
    Knots knots = Knots.of(axis);
    List<Column> columns =
        training.columns().stream()
            .filter(column -> !roles.columns().contains(column.name()))
            .map(column -> sample.column(column.name()))
            .toList();
    Predictors given = new Predictors(axis, knots, columns.size());
    List<ColumnFitter> learners =
        context.map(
            columns.size(),
            j -> {
              Column all = training.column(columns.get(j).name());
              return ColumnFitter.alone(columns.get(j), j, plan(all, rules, clock), given);
            });
    List<ColumnRegression> alone = learners.stream().map(ColumnFitter::regression).toList();
    fill(learners, given, context);
    List<double[]> innovations =
        context.map(learners.size(), j -> innovations(learners.get(j), given.copy()));
    List<List<Term>> terms =
        context.map(learners.size(), j -> terms(j, columns, learners, innovations, rules, given));
    context.forEach(
        learners.size(),
        j -> {
          if (terms.get(j).size() > alone.get(j).terms().size()) {
            learners.get(j).learn(terms.get(j), given, 1);
            learners.get(j).learn(terms.get(j), given, 0.5);
          }
        });
    List<SeriesModel> models = new ArrayList<>();
    for (int j = 0; j < learners.size(); j++) {
      String name = columns.get(j).name();
      ColumnFitter learner = learners.get(j);
      announce(name, learner, context);
      models.add(
          new SeriesModel(
              name,
              learner.response().scale(),
              rules.constants().contains(name),
              alone.get(j),
              learner.regression()));
    }
    return new FittedKalman(history, clock, knots, rules, models);
  }

  /** A sparse column may have no known cell in a sample, and then brings rows of its own. */
  private int[] withEveryColumn(Table table, int[] sampled) {
    IntStream rows = Arrays.stream(sampled);
    for (Column column : table.columns()) {
      int wanted = Math.min(column.knownCount(), mostRows / 20);
      if (Arrays.stream(sampled).filter(row -> !column.isMissing(row)).count() < wanted) {
        rows = IntStream.concat(rows, Arrays.stream(column.knownRows()).limit(wanted));
      }
    }
    return rows.sorted().distinct().toArray();
  }

  private ColumnFitter.Plan plan(Column column, UnitRules rules, Clock clock) {
    return new ColumnFitter.Plan(
        rules.constants().contains(column.name()),
        column.hasLabels() ? new double[0] : powers(column.knownValues()),
        fixed.filter(process -> !column.hasLabels()),
        (white, axis) ->
            periods.map(Seasons::given).orElseGet(() -> Seasons.in(white, axis, clock)));
  }

  /** The scales that are worth trying. */
  private double[] powers(double[] known) {
    double least = Arrays.stream(known).min().orElse(0);
    long zeros = Arrays.stream(known).filter(value -> value == 0).count();
    // Over a narrow range every power is a straight line, and a heap of zeros suits none.
    if (least < 0
        || Arrays.stream(known).max().orElse(0) <= 1.5 * least
        || 10 * zeros > known.length) {
      return new double[0];
    }
    return DoubleStream.of(0.5, 0)
        .filter(power -> power >= leastPower && (power > 0 || zeros == 0))
        .toArray();
  }

  private static void fill(List<ColumnFitter> learners, Predictors given, Context context) {
    List<Filled> filled =
        context.map(
            learners.size(),
            j -> learners.get(j).regression().guess(learners.get(j).response(), given));
    for (int j = 0; j < filled.size(); j++) {
      given.set(j, filled.get(j).parts(), filled.get(j).variance());
    }
  }

  private static double[] innovations(ColumnFitter learner, Predictors given) {
    double[] white = learner.innovations(given);
    Vectors.multiply(white, 1 / Math.sqrt(Vectors.dot(white, white) + Double.MIN_NORMAL));
    return white;
  }

  /** The other columns come in the order of how their innovations go with this one's. */
  private List<Term> terms(
      int target,
      List<Column> columns,
      List<ColumnFitter> learners,
      List<double[]> innovations,
      UnitRules rules,
      Predictors given) {
    List<Term> terms = learners.get(target).ownTerms(given);
    double[] strengths = new double[predictors == 0 ? 0 : columns.size()];
    Arrays.setAll(
        strengths, j -> Math.abs(Vectors.dot(innovations.get(j), innovations.get(target))));
    List<Integer> others =
        IntStream.range(0, strengths.length)
            .filter(j -> j != target)
            .boxed()
            .sorted(
                Comparator.comparingDouble((Integer j) -> -strengths[j])
                    .thenComparing(j -> columns.get(j).name()))
            .limit(predictors)
            .toList();
    String name = columns.get(target).name();
    boolean constant = rules.constants().contains(name);
    Timeline line = given.axis().line();
    int room = terms.size() + learners.get(target).response().count() / 3;
    for (Kind kind :
        List.of(Kind.SAME_ROW, Kind.RUNNING_SUM, Kind.ROW_BEFORE, Kind.ROW_AFTER, Kind.UNIT_MEAN)) {
      int taken = 0;
      for (int j : others) {
        boolean varies = !rules.constants().contains(columns.get(j).name());
        int parts = Math.min(MOST_PARTS, given.parts(j).length);
        boolean moves = line.timed() && varies && !constant && !columns.get(j).hasLabels();
        boolean wanted =
            switch (kind) {
              case SAME_ROW -> !constant;
              case UNIT_MEAN -> constant || (varies && line.units() >= 10 && parts == 1);
              case RUNNING_SUM -> moves && rules.counters().contains(name) && taken < MOST_LAGGED;
              default -> moves && taken < MOST_LAGGED;
            };
        if (wanted && terms.size() + parts <= room) {
          taken++;
          IntStream.range(0, parts).forEach(part -> terms.add(new Term(kind, j, part, 0)));
        }
      }
    }
    return List.copyOf(terms);
  }

  private static void announce(String name, ColumnFitter learner, Context context) {
    double[] found = learner.seasons().periods();
    if (found.length > 0) {
      context
          .listener()
          .chose(
              "seasons of " + name + ", in steps",
              Arrays.stream(found)
                  .mapToObj(
                      period -> new BigDecimal(period, new MathContext(5)).stripTrailingZeros())
                  .map(BigDecimal::toPlainString)
                  .collect(Collectors.joining(", ")));
    }
    double power = learner.response().scale().power();
    if (power != 1) {
      context.listener().chose("scale of " + name, power == 0 ? "log" : "square root");
    }
  }
}
