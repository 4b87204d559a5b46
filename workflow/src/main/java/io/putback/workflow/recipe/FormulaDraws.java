package io.putback.workflow.recipe;

import io.putback.analysis.formula.CompatibleDraws;
import io.putback.analysis.formula.Formula;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a recipe's formula means for its draws. */
final class FormulaDraws {
  private FormulaDraws() {}

  private static Optional<Formula> formula(Recipe recipe) {
    return recipe.get(PoolSettings.FORMULA).map(Formula::parse);
  }

  /** The unit that is set, or else that of {@code (1 | unit)}. */
  static Optional<String> unit(Recipe recipe) {
    return recipe.get(FillSettings.UNIT).or(() -> formula(recipe).flatMap(Formula::unit));
  }

  /** The default method for draws. Over time only a formula outweighs the neighbours in time. */
  static String usualMethod(Recipe recipe) {
    boolean compatible = formula(recipe).filter(Formula::needsCompatibleDraws).isPresent();
    return recipe.roles().time().isPresent() && !compatible
        ? "kalman-regression"
        : CompatibleDraws.METHOD;
  }

  /** The method's spec, with the formula in it if the method takes it. */
  static String spec(Recipe recipe) {
    String plain = recipe.method();
    String spec =
        recipe
            .get(PoolSettings.FORMULA)
            .map(text -> CompatibleDraws.spec(plain, text))
            .orElse(plain);
    return spec.equals(plain) || !recipe.changes(FillSettings.BY) ? spec : spec + ",grouped=true";
  }

  /** The columns that must reach the method as they are, for the formula to mean what it says. */
  static List<String> intact(Recipe recipe) {
    return spec(recipe).equals(recipe.method())
        ? List.of()
        : formula(recipe).orElseThrow().namedColumns();
  }

  /**
   * The recipe that makes the pipeline: with the formula's unit, and no transform of its columns.
   */
  static Recipe applied(Recipe recipe) {
    Map<String, String> transforms =
        new LinkedHashMap<>(recipe.get(FillSettings.TRANSFORM).orElse(Map.of()));
    intact(recipe).forEach(transforms::remove);
    Recipe applied = recipe.with(FillSettings.TRANSFORM, transforms);
    return unit(recipe).map(name -> applied.with(FillSettings.UNIT, name)).orElse(applied);
  }
}
