package io.putback.workflow;

import io.putback.analysis.formula.CompatibleDraws;
import io.putback.analysis.formula.Design;
import io.putback.analysis.formula.Formula;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Table;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.PoolSettings;
import io.putback.workflow.recipe.Recipe;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Holds a recipe's formula against a table and the other settings, before anything is drawn. */
final class FormulaCheck {
  private FormulaCheck() {}

  /** For a fill whose model is fitted elsewhere; {@code spec} is that of its pipeline. */
  static void ofFill(Recipe recipe, String spec, boolean draws, Table table, Context context) {
    if (!recipe.changes(PoolSettings.FORMULA)) {
      return;
    }
    if (!draws) {
      context.warn(
          "Best guesses are valid for no formula; for completions that are, give --imputations 20.");
      return;
    }
    Formula formula = Formula.parse(recipe.get(PoolSettings.FORMULA).orElseThrow());
    Design design = new Design(formula, List.of(table));
    design.columns(table);
    design.factors(formula.response()).get(0).values(table);
    formula
        .event()
        .ifPresent(event -> requireSurvival(table.column(formula.response()), table.column(event)));
    CompatibleDraws.warnUnlessKept(formula, spec, table, context);
    ofSettings(recipe, spec, context);
  }

  private static void requireSurvival(Column time, Column event) {
    if (time.hasLabels()) {
      throw new DataException(
          "Surv() needs a time first, but column '"
              + time.name()
              + "' holds labels; give it the type numeric, or name another.");
    }
    if (Arrays.stream(event.knownValues()).distinct().limit(3).count() > 2) {
      throw new DataException(
          "Surv() needs an event with two values, such as 0 and 1, but column '"
              + event.name()
              + "' has more; add a column that marks the one event.");
    }
  }

  /** Warns of settings that give way to the formula, or that the formula gives way to. */
  static void ofSettings(Recipe recipe, String spec, Context context) {
    if (spec.equals(recipe.method())) {
      return;
    }
    for (String column :
        Formula.parse(recipe.get(PoolSettings.FORMULA).orElseThrow()).namedColumns()) {
      if (recipe.get(FillSettings.TRANSFORM).orElse(Map.of()).containsKey(column)) {
        context.warn(
            "The transform of '"
                + column
                + "' is not used, since it would change what the formula means; the method finds a skewed column's scale itself.");
      }
      if (recipe.get(FillSettings.METHOD_FOR).orElse(Map.of()).containsKey(column)) {
        context.warn(
            "Column '"
                + column
                + "' has a method of its own, which does not know the formula and can bias it; leave out its --method-for.");
      }
    }
  }
}
