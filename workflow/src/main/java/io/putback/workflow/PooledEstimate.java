package io.putback.workflow;

import io.putback.analysis.inference.Inference;
import io.putback.workflow.output.Json;
import java.util.List;
import java.util.Optional;

/** A model estimated with intervals that allow for the holes. It is immutable. */
public final class PooledEstimate {
  private final Inference inference;
  private final String way;
  private final double level;
  private final List<String> warnings;
  private final Optional<String> unit;
  private final Optional<Tipping> tipping;

  /**
   * The tipping points of one column.
   *
   * @param reach the largest shift that was tried, either way
   */
  public record Tipping(String column, double reach, List<TippingPoint> points) {}

  PooledEstimate(
      Inference inference,
      String way,
      double level,
      Optional<String> unit,
      List<String> warnings,
      Optional<Tipping> tipping) {
    this.inference = inference;
    this.way = way;
    this.level = level;
    this.unit = unit;
    this.warnings = warnings;
    this.tipping = tipping;
  }

  PooledEstimate withTipping(String column, double reach, List<TippingPoint> points) {
    return new PooledEstimate(
        inference, way, level, unit, warnings, Optional.of(new Tipping(column, reach, points)));
  }

  /** The tipping points, if the recipe asked for them. */
  public Optional<Tipping> tipping() {
    return tipping;
  }

  /** The terms and their intervals. */
  public Inference inference() {
    return inference;
  }

  /** How the holes were allowed for, in words. */
  public String way() {
    return way;
  }

  /** The intervals' confidence. */
  public double level() {
    return level;
  }

  /** What the user should know, in sentences. */
  public List<String> warnings() {
    return warnings;
  }

  /** The estimate as one JSON object. */
  public String json() {
    return new Json()
        .put("model", inference.description())
        .put("rows", inference.rows() > 0 ? inference.rows() : null)
        .put("from", way)
        .put("level", level)
        .put("unit", unit)
        .put("warnings", warnings)
        .put(
            "terms",
            inference.terms().stream()
                .map(
                    term ->
                        new Json()
                            .put("term", term.term())
                            .put("estimate", term.estimate())
                            .put("se", term.se())
                            .put("df", term.df())
                            .put("lower", term.lower())
                            .put("upper", term.upper())
                            .put("fmi", term.fmi())
                            .put("p", term.pValue()))
                .toList())
        .put("tipping", tipping.map(PooledEstimate::json))
        .text();
  }

  private static List<Json> json(Tipping tipping) {
    return tipping.points.stream()
        .map(
            point ->
                new Json()
                    .put("term", point.term())
                    .put("column", tipping.column)
                    .put("down", point.down().orElse(Double.NaN))
                    .put("up", point.up().orElse(Double.NaN)))
        .toList();
  }
}
