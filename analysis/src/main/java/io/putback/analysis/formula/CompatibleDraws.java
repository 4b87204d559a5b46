package io.putback.analysis.formula;

import io.putback.api.Context;
import io.putback.api.Table;
import java.util.List;

/** Which method's draws agree with a formula. */
public final class CompatibleDraws {
  /** The method that takes a formula, and the default for several imputations. */
  public static final String METHOD = "chained";

  private static final String KEY = "formula=";

  private CompatibleDraws() {}

  /** A spec with the formula added, if the method can take it and linear draws would not do. */
  public static String spec(String spec, String formula) {
    if (!isChained(spec) || spec.contains(KEY) || !Formula.parse(formula).needsCompatibleDraws()) {
      return spec;
    }
    return spec + (spec.contains(":") ? "," : ":") + KEY + Formula.toParameter(formula);
  }

  /** Warns if a method will fill some of a formula's columns without knowing the formula. */
  public static void warnUnlessKept(Formula formula, String spec, Table table, Context context) {
    if (!(isChained(spec) && spec.contains(KEY)) && isAtRisk(formula, table)) {
      context.warn(
          "Method "
              + spec
              + " does not know the formula, so its fills can bias "
              + (formula.event().isPresent() ? "a survival model" : "interactions and functions")
              + ", with intervals that do not show it; the default method for several imputations keeps the formula.");
    }
  }

  /** Whether the formula needs compatible draws, and its columns have holes. */
  public static boolean isAtRisk(Formula formula, Table table) {
    return formula.needsCompatibleDraws()
        && table.select(new Design(formula, List.of(table)).used()).missingCount() > 0;
  }

  private static boolean isChained(String spec) {
    return spec.split(":", 2)[0].strip().equals(METHOD);
  }
}
