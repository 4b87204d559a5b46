package io.putback.workflow;

import io.putback.api.Roles;
import io.putback.pipeline.TableRule;
import io.putback.workflow.output.Json;
import java.util.List;
import java.util.Map;

/** What a fill did, and how far to trust it. It is immutable. */
public final class FillSummary {
  private final String method;
  private final Roles roles;
  private final long seed;
  private final boolean drawn;
  private final long rows;
  private final List<TableRule> rules;
  private final List<ColumnSummary> columns;
  private final Map<String, String> choices;
  private final List<String> warnings;

  FillSummary(
      String method,
      Roles roles,
      long seed,
      boolean drawn,
      FillTally tally,
      List<String> warnings) {
    this.method = method;
    this.roles = roles;
    this.seed = seed;
    this.drawn = drawn;
    this.rows = tally.rows();
    this.rules = tally.rules();
    this.columns = tally.columns();
    this.choices = tally.choices();
    this.warnings = warnings;
  }

  /** The method's spec. */
  public String method() {
    return method;
  }

  /** The time and the unit, whether given or found. */
  public Roles roles() {
    return roles;
  }

  /** The seed of all random choices. */
  public long seed() {
    return seed;
  }

  /** Whether the fills are draws, which have no error estimate, and not best guesses. */
  public boolean drawn() {
    return drawn;
  }

  /** The number of rows. */
  public long rows() {
    return rows;
  }

  /** Every column, in the table's order. */
  public List<ColumnSummary> columns() {
    return columns;
  }

  /** The rules that the fills keep: those given, and then those found. */
  public List<TableRule> rules() {
    return rules;
  }

  /** The settings that were chosen from the data. */
  public Map<String, String> choices() {
    return choices;
  }

  /** What the user should know about the reading and the filling, in sentences. */
  public List<String> warnings() {
    return warnings;
  }

  /** The summary as one JSON object. */
  public String json() {
    return new Json()
        .put("method", method)
        .put("seed", seed)
        .put("rows", rows)
        .put("time", roles.time().orElse(null))
        .put("unit", roles.unit().orElse(null))
        .put("warnings", warnings)
        .put("columns", columns.stream().map(ColumnSummary::json).toList())
        .put("rules", Json.of(rules))
        .put("choices", choices)
        .text();
  }
}
