package io.putback.workflow;

import io.putback.analysis.inference.Inference;
import io.putback.workflow.output.Json;
import java.util.List;

/** A model estimated with intervals that allow for the holes. It is immutable. */
public final class PooledEstimate {
  private final Inference inference;
  private final String way;
  private final double level;
  private final List<String> warnings;

  PooledEstimate(Inference inference, String way, double level, List<String> warnings) {
    this.inference = inference;
    this.way = way;
    this.level = level;
    this.warnings = warnings;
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
        .put("rows", inference.rows())
        .put("from", way)
        .put("level", level)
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
        .text();
  }
}
