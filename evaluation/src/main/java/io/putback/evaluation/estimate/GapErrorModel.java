package io.putback.evaluation.estimate;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.PutBack;
import io.putback.api.Roles;
import io.putback.api.Table;
import io.putback.kernels.series.Timeline;
import io.putback.kernels.series.UnitRules;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What put-back runs teach about a method's errors along a timeline. It holds no row of the table.
 *
 * @param names the training table's columns
 * @param pooledMisses quantiles of all numeric columns' misses, each over its hardness
 */
record GapErrorModel(
    List<String> names,
    Roles roles,
    UnitRules rules,
    Map<String, GapCalibration> columns,
    double[] pooledMisses) {
  private static final int QUANTILES = 1000;

  /** Learns from put-backs that have the training table's columns, in its order. */
  static GapErrorModel learn(Table training, Roles roles, List<PutBack> putBacks) {
    Map<String, GapCalibration> columns = new TreeMap<>();
    for (int j = 0; j < training.columnCount(); j++) {
      String name = training.column(j).name();
      GapCalibration.of(training.column(j), j, putBacks)
          .ifPresent(found -> columns.put(name, found));
    }
    double[] all =
        columns.values().stream()
            .flatMapToDouble(GapCalibration::relativeMisses)
            .sorted()
            .toArray();
    int count = Math.min(QUANTILES, all.length);
    return new GapErrorModel(
        training.names(),
        roles,
        UnitRules.in(training, roles, Timeline.of(training, roles)),
        columns,
        IntStream.range(0, count)
            .mapToDouble(i -> all[(int) ((i + 0.5) * all.length / count)])
            .toArray());
  }

  /** With no role, the method has taken the order of the rows for the time. */
  static Timeline timeline(Table table, Roles roles) {
    return roles.isEmpty() ? Timeline.inRowOrder(table, roles) : Timeline.of(table, roles);
  }

  ErrorEstimate estimate(Table table, Fills fills, Context context) {
    Table given = table.select(names);
    Timeline line = timeline(given, roles);
    Table copied = rules.copied(given, line);
    List<Optional<GapEstimate>> estimates =
        context.map(
            names.size(),
            j -> {
              String name = names.get(j);
              RealHoles holes = new RealHoles(given, j, fills, fills.table().indexOf(name));
              boolean counter = rules.counters().contains(name);
              return Optional.ofNullable(columns.get(name))
                  .filter(column -> holes.rows().length > 0)
                  .map(
                      column ->
                          new GapEstimate(
                              column, holes, copied.column(j), counter, line, pooledMisses));
            });
    Map<String, JudgedColumn> byName = new TreeMap<>();
    for (int j = 0; j < names.size(); j++) {
      String name = names.get(j);
      estimates.get(j).ifPresent(estimate -> byName.put(name, estimate));
    }
    return new ErrorEstimate(byName);
  }
}
