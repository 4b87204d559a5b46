package io.putback.analysis.inference;

import io.putback.analysis.formula.CompatibleDraws;
import io.putback.analysis.formula.Formula;
import io.putback.analysis.formula.UnitIndex;
import io.putback.api.Ability;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.Table;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A mean, proportions, or a linear or logistic regression, and the ways to estimate it from a table
 * with holes. It is immutable.
 *
 * <pre>{@code
 * Regression model = Regression.of("log(Ozone) ~ Wind * Temp");
 * Inference pooled = model.impute(table, Pipeline.of(model.methodSpec()), 20, Context.seeded(0));
 * double upper = pooled.term("Wind").upper();
 * }</pre>
 */
public final class Regression {
  /** With fewer units than this, cluster-robust intervals are too narrow. */
  private static final int FEW_UNITS = 20;

  private final String text;
  private final Formula formula;
  private final @Nullable Family family;
  private final Pooling pooling;
  private final double level;

  private Regression(
      String text, Formula formula, @Nullable Family family, Pooling pooling, double level) {
    this.text = text;
    this.formula = formula;
    this.family = family;
    this.pooling = pooling;
    this.level = level;
  }

  /**
   * The model of a formula such as {@code y ~ a + b*c + log(`body mass`)}. {@code y ~ 1} is a mean,
   * or the proportions of labels, and {@code y ~ .} uses every other column.
   *
   * @throws OptionException if the formula cannot be read
   */
  public static Regression of(String formula) {
    Formula parsed = Formula.parse(formula);
    if (parsed.event().isPresent() || parsed.unit().isPresent()) {
      throw new OptionException(
          "putback fits no "
              + (parsed.event().isPresent() ? "survival" : "mixed")
              + " model; draw completions for this formula with 'impute', fit them in another program, and pool its results with the setting `estimates`.");
    }
    return new Regression(formula, parsed, null, Pooling.BARNARD_RUBIN, 0.95);
  }

  /** The regression of one column on all the others, whatever characters its name holds. */
  public static Regression onOthers(String response) {
    return new Regression("", Formula.onOthers(response), null, Pooling.BARNARD_RUBIN, 0.95);
  }

  /** Without this, a regression is logistic if its response has labels, and otherwise linear. */
  public Regression withFamily(Family family) {
    return new Regression(text, formula, family, pooling, level);
  }

  /** Chooses the degrees of freedom, which are Barnard and Rubin's by default. */
  public Regression withPooling(Pooling pooling) {
    return new Regression(text, formula, family, pooling, level);
  }

  /** Sets the intervals' confidence, which is 0.95 by default. */
  public Regression withLevel(double level) {
    return new Regression(text, formula, family, pooling, Coefficient.checkedLevel(level));
  }

  /**
   * Takes rows with one value in this column as related: standard errors become cluster-robust, and
   * resampling takes whole units. Give the pipeline that draws the same unit.
   */
  public Regression withUnit(String column) {
    return new Regression(text, formula.withUnit(column), family, pooling, level);
  }

  /** The spec of the method whose draws agree with this model, interactions and functions too. */
  public String methodSpec() {
    return text.isEmpty()
        ? CompatibleDraws.METHOD
        : CompatibleDraws.spec(CompatibleDraws.METHOD, text);
  }

  /** The ordinary fit, on the rows that know every column of the formula. */
  public Inference completeCases(Table table) {
    Analysis analysis = new Analysis(formula, family, List.of(table));
    return analysis.result(
        analysis.design().completeRows(table).rowCount(),
        analysis.estimates(table).stream()
            .map(
                one ->
                    Coefficient.around(
                        one.term(), one.value(), one.se(), one.df(), Double.NaN, level))
            .toList());
  }

  /** Fits each of several completions of one table, and pools the fits by Rubin's rules. */
  public Inference pool(List<Table> completions, Context context) {
    Pooling.requireSeveral(completions.size());
    int rows = completions.get(0).rowCount();
    for (Table other : completions) {
      if (other.rowCount() != rows) {
        throw new DataException(
            "One completion has "
                + rows
                + " rows and another has "
                + other.rowCount()
                + "; they must all complete the same table.");
      }
    }
    Analysis analysis = new Analysis(formula, family, completions);
    warnOfFewUnits(analysis, completions.get(0), context);
    Analyses fits = Analyses.of(analysis, completions.size(), completions::get, context);
    return pooled(analysis, fits.rowsOf(rows, context), fits.estimates());
  }

  /**
   * Draws completions of a table and pools their fits. Every column helps to fill, whether it is in
   * the formula or not. Only the fits are kept, so memory does not grow with the number of
   * imputations.
   *
   * @param method one that draws, as every {@code Pipeline} does
   */
  public Inference impute(Table table, Method method, int imputations, Context context) {
    if (imputations < 2) {
      throw new OptionException(
          "Pooling needs at least two completions, to see how they differ, not "
              + imputations
              + "; ask for several imputations, such as 20.");
    }
    Resampling whole = resampling(table, method, true, context);
    Analyses fits = whole.analyses(table, imputations, context);
    return pooled(whole.analysis(), fits.rowsOf(table.rowCount(), context), fits.estimates());
  }

  private Inference pooled(Analysis analysis, int rows, List<List<Estimate>> fits) {
    return analysis.result(
        rows,
        IntStream.range(0, fits.get(0).size())
            .mapToObj(term -> pooling.pool(fits.stream().map(fit -> fit.get(term)).toList(), level))
            .toList());
  }

  /** Imputes inside each of many resamples of the rows. */
  public Inference bootstrap(Table table, Method method, Bootstrap bootstrap, Context context) {
    return bootstrap.run(resampling(table, method, bootstrap.draws(), context), level, context);
  }

  /**
   * Leaves out each row, or each of 100 groups in a table of more than 500, and fills the rest with
   * best guesses. That suits a mean and a method without random choices; best guesses bias slopes.
   */
  public Inference jackknife(Table table, Method method, Context context) {
    return Jackknife.run(resampling(table, method, false, context), level, context);
  }

  private Resampling resampling(Table table, Method method, boolean draws, Context context) {
    if (draws && !method.abilities().contains(Ability.DRAWS)) {
      throw new OptionException(
          "Method "
              + method.name()
              + " has no draws of its own; put it in a Pipeline, which gives it some.");
    }
    Analysis analysis = new Analysis(formula, family, List.of(table));
    analysis.requireDistinctTerms(table);
    CompatibleDraws.warnUnlessKept(formula, method.name(), table, context);
    warnOfFewUnits(analysis, table, context);
    return new Resampling(analysis, table, method);
  }

  private static void warnOfFewUnits(Analysis analysis, Table table, Context context) {
    int count = analysis.units(table).map(UnitIndex::count).orElse(FEW_UNITS);
    if (count < FEW_UNITS) {
      context.warn(
          "With only "
              + count
              + " units, cluster-robust intervals can be too narrow; a mixed model suits so few better.");
    }
  }

  /**
   * Full-information maximum likelihood: fills nothing, and takes the formula's columns as jointly
   * normal.
   */
  public Inference fiml(Table table, Context context) {
    Analysis analysis = new Analysis(formula, family, List.of(table));
    if (analysis.unit().isPresent()) {
      throw new OptionException(
          "Full-information maximum likelihood takes the rows as independent, so it cannot have a unit; use multiple imputation.");
    }
    if (CompatibleDraws.isAtRisk(formula, table)) {
      context.warn(
          "The likelihood takes an interaction or a function as one more normal column, which can bias it; multiple imputation keeps the formula.");
    }
    FullInformation likelihood = new FullInformation(analysis, table, context);
    for (Column column : table.select(analysis.design().used()).columns()) {
      if (column.hasLabels() && column.missingCount() > 0) {
        context.warn(
            "Column '"
                + column.name()
                + "' has labels and holes, and the likelihood takes it as normal; multiple imputation suits it better.");
      }
    }
    Optional<List<Coefficient>> terms = likelihood.fit(level, context);
    if (terms.isEmpty()) {
      // The complete rows can usually name the terms at fault.
      analysis.estimates(table);
      throw new DataException(
          "The likelihood has no maximum, since the response follows exactly from the terms or too few rows know them together; use fewer terms, or multiple imputation.");
    }
    return analysis.result(likelihood.rows(), terms.get());
  }
}
