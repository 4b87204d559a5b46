package io.putback.analysis.inference;

import io.putback.analysis.formula.Design;
import io.putback.analysis.formula.Formula;
import io.putback.analysis.formula.UnitIndex;
import io.putback.api.ColumnType;
import io.putback.api.DataException;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A formula settled on a table: what is estimated from each of its completions or resamples. */
final class Analysis {
  /** With this many rows beyond the coefficients, an exact relation is no accident. */
  private static final int SPARE_ROWS = 10;

  private final Design design;
  private final String response;
  private final List<Design.Factor> outcomes;
  private final boolean logistic;
  private final boolean proportions;
  private final Optional<String> unit;

  Analysis(Formula formula, @Nullable Family family, List<Table> tables) {
    design = new Design(formula, tables);
    response = formula.response();
    // A unit that has terms of its own leaves no residual for the sandwich to measure them by.
    unit = formula.unit().filter(name -> !design.used().contains(name));
    if (unit.isPresent() && tables.get(0).column(unit.get()).type() == ColumnType.IGNORED) {
      throw new DataException(
          "Column '" + unit.get() + "' is ignored, so it cannot be the unit; make it categorical.");
    }
    List<Design.Factor> factors = design.factors(response);
    boolean labels = factors.get(0).label() != null;
    boolean constant = design.names().equals(List.of(Design.INTERCEPT));
    logistic = family == null ? labels && !constant : family == Family.BINOMIAL;
    proportions = labels && constant && !logistic;
    if (factors.size() > 2 && !proportions) {
      throw new DataException(
          "Column '"
              + response
              + "' has "
              + factors.size()
              + " labels, but a regression's response is a number or has two; merge labels, or ask for their proportions with '~ 1'.");
    }
    outcomes = factors.size() == 2 ? factors.subList(1, 2) : factors;
    if (logistic && !labels) {
      tables.forEach(this::requireBinary);
    }
  }

  private void requireBinary(Table table) {
    if (Arrays.stream(outcomes.get(0).values(table))
        .anyMatch(value -> value != 0 && value != 1 && !Double.isNaN(value))) {
      throw new DataException(
          "Column '"
              + response
              + "' holds numbers other than 0 and 1, which the binomial family cannot take; make it categorical, or use the gaussian family.");
    }
  }

  Design design() {
    return design;
  }

  /** The column of the units that are independent, if the rows are not. */
  Optional<String> unit() {
    return unit;
  }

  Optional<UnitIndex> units(Table table) {
    return unit.map(table::column).map(UnitIndex::of);
  }

  boolean logistic() {
    return logistic;
  }

  /** The response; or each of its labels, for the proportions of more than two. */
  List<Design.Factor> outcomes() {
    return outcomes;
  }

  String description() {
    String label = outcomes.get(0).label();
    String subject = label == null || outcomes.size() > 1 ? response : response + " = " + label;
    if (design.names().equals(List.of(Design.INTERCEPT))) {
      String noun =
          logistic
              ? "Log odds"
              : outcomes.size() > 1 ? "Proportions" : proportions ? "Proportion" : "Mean";
      return noun + " of " + subject;
    }
    return (logistic ? "Logistic" : "Linear") + " regression of " + subject;
  }

  /**
   * Looks for collinear terms in the complete rows, since the noise of draws would hide them. Rows
   * that lack a label, or in which a term is constant, are too few to tell.
   */
  void requireDistinctTerms(Table table) {
    Table rows = design.completeRows(table);
    double[][] columns = design.columns(rows);
    if (rows.rowCount() < columns.length + SPARE_ROWS) {
      return;
    }
    boolean varied =
        Stream.concat(
                Arrays.stream(columns).skip(design.intercept() ? 1 : 0),
                design.variables().stream()
                    .flatMap(name -> design.factors(name).stream())
                    .map(factor -> factor.values(rows)))
            .allMatch(values -> Arrays.stream(values).anyMatch(value -> value != values[0]));
    if (varied) {
      new LinearFit(design.names(), columns, design.intercept(), null)
          .fit(new double[rows.rowCount()]);
    }
  }

  /** The estimates from the rows that know every column of the formula. */
  List<Estimate> estimates(Table table) {
    Table rows = design.completeRows(table);
    LinearFit squares =
        new LinearFit(
            design.names(), design.columns(rows), design.intercept(), units(rows).orElse(null));
    if (logistic) {
      return LogisticFit.fit(squares, outcomes.get(0).values(rows), response);
    }
    if (outcomes.size() == 1) {
      return squares.fit(outcomes.get(0).values(rows));
    }
    List<Estimate> shares = new ArrayList<>();
    for (Design.Factor label : outcomes) {
      Estimate share = squares.fit(label.values(rows)).get(0);
      shares.add(new Estimate(label.name(), share.value(), share.se(), share.df()));
    }
    return shares;
  }

  /** The result, with a proportion's interval kept between 0 and 1. */
  Inference result(int rows, List<Coefficient> terms) {
    return new Inference(
        description(),
        rows,
        terms.stream()
            .map(
                term ->
                    proportions
                        ? term.between(Math.max(0, term.lower()), Math.min(1, term.upper()))
                        : term)
            .toList());
  }
}
