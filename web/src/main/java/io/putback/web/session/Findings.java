package io.putback.web.session;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Roles;
import io.putback.api.Table;
import io.putback.pipeline.Pipeline;
import io.putback.pipeline.TableRule;
import java.util.List;

/**
 * What a fill would go by, whether it was found or given.
 *
 * @param skipped the blanks that would be left on purpose
 */
public record Findings(List<TableRule> rules, Roles roles, Cells skipped) {
  /** Refuses, as a fill would, settings that do not suit the table. */
  static Findings of(Pipeline pipeline, Table table, Context context) {
    Pipeline settled = pipeline.withRolesOf(table).withRulesOf(table, context);
    return new Findings(
        settled.rules(table, context), settled.roles(), settled.skipped(table, context));
  }
}
