package io.putback.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A table of true values, and whatever else its data model knows to be true. */
public final class Sample {
  private final Table table;
  private final Roles roles;
  private final @Nullable Column clusters;
  private final @Nullable String response;
  private final Map<String, Double> coefficients;

  private Sample(
      Table table,
      @Nullable Column clusters,
      @Nullable String response,
      Map<String, Double> coefficients,
      Roles roles) {
    this.table = table;
    this.roles = roles;
    this.clusters = clusters;
    this.response = response;
    this.coefficients = Collections.unmodifiableMap(new LinkedHashMap<>(coefficients));
  }

  /** A table of which nothing more is known. */
  public static Sample of(Table table) {
    return new Sample(table, null, null, Map.of(), Roles.NONE);
  }

  /**
   * Adds each row's true cluster, as labels, with a hole for a row in none. Imputers never see it.
   */
  public Sample withClusters(Column clusters) {
    return new Sample(table, clusters, response, coefficients, roles);
  }

  /** With a time or a unit, which lose no cells and which the methods are told of. */
  public Sample withRoles(Roles given) {
    given.columns().forEach(table::column);
    return new Sample(table, clusters, response, coefficients, given);
  }

  /** The table's time and unit. */
  public Roles roles() {
    return roles;
  }

  /**
   * Marks a column as the response, and gives the true coefficients of its regression on the
   * others, by term, if they are known.
   */
  public Sample withResponse(String column, Map<String, Double> coefficients) {
    return new Sample(table, clusters, table.column(column).name(), coefficients, roles);
  }

  /** The true values. */
  public Table table() {
    return table;
  }

  /** Each row's true cluster, if that is known. */
  public Optional<Column> clusters() {
    return Optional.ofNullable(clusters);
  }

  /** The name of the response column, if there is one. */
  public Optional<String> response() {
    return Optional.ofNullable(response);
  }

  /** The true coefficients of the response's regression, by term; empty if unknown. */
  public Map<String, Double> coefficients() {
    return coefficients;
  }
}
