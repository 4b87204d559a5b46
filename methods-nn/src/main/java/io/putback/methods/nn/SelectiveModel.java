package io.putback.methods.nn;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.PartialFiller;
import io.putback.kernels.association.Associations;
import io.putback.kernels.neighbours.Query;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Fills each column through its own distance, in which associated columns weigh most. */
final class SelectiveModel implements FittedImputer, PartialFiller {
  private final CompletedDonors evidence;
  private final Associations associations;
  private final int k;
  private final List<Rule> rules;

  /** The settings of one column. */
  record Rule(ColumnWeighting emphasis, KernelWeighting weighting) {}

  SelectiveModel(CompletedDonors evidence, int k, List<Rule> rules) {
    this(evidence, evidence.associations(), k, rules);
  }

  private SelectiveModel(
      CompletedDonors evidence, Associations associations, int k, List<Rule> rules) {
    this.evidence = evidence;
    this.associations = associations;
    this.k = k;
    this.rules = List.copyOf(rules);
  }

  /** For {@code source}, see {@link CompletedDonors#source}. */
  static SelectiveModel restore(State state, IntUnaryOperator source, Settings settings) {
    DonorPool donors = DonorPool.restore(state);
    Table completed = state.get("completed", Table.class);
    List<ColumnWeighting> weightings = state.list("column weightings", ColumnWeighting.class);
    double[] bandwidths = state.get("bandwidths", double[].class);
    return new SelectiveModel(
        CompletedDonors.given(donors, completed, source, settings),
        state.get("k", Integer.class),
        IntStream.range(0, bandwidths.length)
            .mapToObj(j -> new Rule(weightings.get(j), KernelWeighting.of(bandwidths[j], settings)))
            .toList());
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    return evidence
        .donors()
        .save()
        .map(
            state ->
                state
                    .with("completed", evidence.completed())
                    .with("k", k)
                    .with("column weightings", rules.stream().map(Rule::emphasis).toList())
                    .with(
                        "bandwidths",
                        rules.stream()
                            .mapToDouble(rule -> rule.weighting().bandwidth())
                            .toArray()));
  }

  CompletedDonors evidence() {
    return evidence;
  }

  /** The same settings and associations, with other donors and their first fill. */
  SelectiveModel among(Table donors, Table completed) {
    return new SelectiveModel(evidence.holding(donors, completed), associations, k, rules);
  }

  /** This model with its donors' first fill replaced by its own. */
  SelectiveModel refilled(Context context) {
    Table rows = evidence.donors().table();
    return on(
        evidence.holding(
            rows,
            CompletedDonors.overlay(fill(rows, context.silent()).table(), evidence.completed())));
  }

  /** The same settings on other evidence. */
  SelectiveModel on(CompletedDonors other) {
    return new SelectiveModel(other, k, rules);
  }

  @Override
  public Fills fill(Table table, Context context) {
    return fill(table, Cells.holes(table), context);
  }

  @Override
  public Fills fill(Table table, Cells wanted, Context context) {
    DonorPool donors = evidence.donors();
    donors.announce(wanted.count(), context);
    double[][] points = new double[table.rowCount()][];
    for (int row : RowHoles.touched(table, wanted)) {
      points[row] = donors.geometry().point(table, row);
    }
    Fills.Builder fills = Fills.of(table);
    context.forEach(
        "Finding neighbours",
        table.columnCount(),
        column -> {
          int[] rows = wanted.rows(column);
          if (rows.length > 0) {
            Weighting weighting = rules.get(column).weighting();
            donors
                .search()
                .weighted(weights(column))
                .forEach(
                    rows.length,
                    i -> Query.knowing(points[rows[i]], column),
                    k,
                    context,
                    (i, lists) -> donors.fill(fills, rows[i], column, lists[0], weighting));
          }
        });
    return fills.build();
  }

  private double[] weights(int column) {
    return evidence.weights(column, rules.get(column).emphasis(), associations.with(column));
  }

  @Override
  public Map<String, Double> importances(String column) {
    Table table = evidence.donors().table();
    if (!table.has(column)) {
      return Map.of();
    }
    double[] weights = weights(table.indexOf(column));
    double total = Arrays.stream(weights).sum();
    Map<String, Double> shares = new LinkedHashMap<>();
    for (int j = 0; j < weights.length; j++) {
      if (weights[j] > 0) {
        shares.put(table.column(j).name(), weights[j] / total);
      }
    }
    return Collections.unmodifiableMap(shares);
  }
}
