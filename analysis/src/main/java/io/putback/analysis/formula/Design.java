package io.putback.analysis.formula;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.DataException;
import io.putback.api.Table;
import io.putback.rules.language.Expression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A formula's columns of numbers. Labels become indicators against the first label that occurs,
 * named as in R, and stay the same for every completion and resample of a table.
 */
public final class Design {
  public static final String INTERCEPT = "(Intercept)";
  private static final int MOST_COLUMNS = 2000;
  private static final double SECONDS_A_DAY = 86_400;

  private final Formula formula;
  private final List<Table> tables;
  private final Set<String> used = new LinkedHashSet<>();
  private final Set<String> variables = new LinkedHashSet<>();
  private final List<Product> predictors = new ArrayList<>();

  /** A variable's numbers or, given a label, that label's indicator. */
  public record Factor(String variable, @Nullable String label, @Nullable Expression function) {
    public String name() {
      return label == null ? variable : variable + label;
    }

    /**
     * The values, with NaN for a hole. A date counts in days.
     *
     * @throws DataException if a function of known cells is not a number
     */
    public double[] values(Table table) {
      List<String> names = function == null ? List.of(variable) : function.columns();
      Table inputs = table.select(names);
      ToDoubleFunction<double[]> ofRow = in(inputs);
      double[] cells = new double[names.size()];
      double[] values = new double[table.rowCount()];
      for (int row = 0; row < values.length; row++) {
        boolean known = true;
        for (int j = 0; j < cells.length; j++) {
          cells[j] = inputs.value(row, j);
          known &= !Double.isNaN(cells[j]);
        }
        values[row] = known ? ofRow.applyAsDouble(cells) : Double.NaN;
        if (known && !Double.isFinite(values[row])) {
          throw undefined(inputs, row);
        }
      }
      return values;
    }

    private DataException undefined(Table inputs, int row) {
      String cells =
          inputs.columns().stream()
              .map(column -> "'" + column.name() + "' is " + column.text(column.value(row)))
              .collect(Collectors.joining(" and "));
      return new DataException(
          variable
              + " is not a number where "
              + cells
              + "; change the term, as from log(x) to log(x + 1), or mend the cell.");
    }

    /** The value in a row of cells that has this table's columns. */
    public ToDoubleFunction<double[]> in(Table table) {
      if (function != null) {
        return function.replace(cell -> inDays(cell.name(), table)).bind(table::indexOf)::value;
      }
      int place = table.indexOf(variable);
      if (label == null) {
        return inDays(variable, table).bind(table::indexOf)::value;
      }
      int index = table.column(place).labels().indexOf(label);
      return cells -> cells[place] == index ? 1 : 0;
    }

    private static Expression inDays(String name, Table table) {
      Expression cell = new Expression.Variable(name);
      return table.column(name).type() == ColumnType.DATE
          ? new Expression.Operation(cell, '/', new Expression.Constant(SECONDS_A_DAY))
          : cell;
    }
  }

  /** One column of the design; the intercept is the product of nothing. */
  private record Product(List<Factor> factors) {
    Product times(Factor factor) {
      return new Product(Stream.concat(factors.stream(), Stream.of(factor)).toList());
    }

    String name() {
      return factors.isEmpty()
          ? INTERCEPT
          : factors.stream().map(Factor::name).collect(Collectors.joining(":"));
    }

    double[] values(Table table) {
      double[] product = new double[table.rowCount()];
      Arrays.fill(product, 1);
      for (Factor factor : factors) {
        double[] values = factor.values(table);
        Arrays.setAll(product, row -> product[row] * values[row]);
      }
      return product;
    }

    ToDoubleFunction<double[]> in(Table table) {
      return factors.stream()
          .map(factor -> factor.in(table))
          .reduce((left, right) -> row -> left.applyAsDouble(row) * right.applyAsDouble(row))
          .orElse(row -> 1);
    }
  }

  public Design(Formula formula, List<Table> tables) {
    this.formula = formula;
    this.tables = tables;
    List<List<String>> terms = formula.terms(tables.get(0));
    used.addAll(formula.outcomeColumns());
    terms.forEach(variables::addAll);
    variables.forEach(variable -> used.addAll(formula.columns(variable)));
    used.forEach(this::requireUsable);
    Set<Set<String>> spanned = new HashSet<>();
    if (formula.intercept()) {
      predictors.add(new Product(List.of()));
      spanned.add(Set.of());
    }
    terms.forEach(term -> add(term, spanned));
  }

  private void requireUsable(String name) {
    Column column = tables.get(0).column(name);
    if (column.knownCount() == 0) {
      throw new DataException(
          "Column '" + name + "' has no known cell; take it out of the formula.");
    }
    if (column.type() == ColumnType.IGNORED) {
      throw new DataException(
          "Column '"
              + name
              + "' is ignored, as identifiers and free text are; give it a type, or take it out of the formula.");
    }
    if (tables.stream().anyMatch(table -> table.column(name).hasLabels() != column.hasLabels())) {
      throw new DataException(
          "Column '"
              + name
              + "' holds labels in some completions and numbers in others; give it one type.");
    }
  }

  /** A column keeps its first label only where the rest of the term is not already in the model. */
  private void add(List<String> term, Set<Set<String>> spanned) {
    List<Product> products = List.of(new Product(List.of()));
    for (String name : term) {
      Set<String> rest = new HashSet<>(term);
      rest.remove(name);
      List<Factor> factors = factors(name);
      if (factors.get(0).label() != null && !spanned.add(rest)) {
        if (factors.size() == 1) {
          throw new DataException(
              "Column '"
                  + name
                  + "' has only one label, so its effect cannot be estimated; take it out of the formula.");
        }
        factors = factors.subList(1, factors.size());
      }
      if (predictors.size() + (long) products.size() * factors.size() > MOST_COLUMNS) {
        throw new DataException(
            "With '"
                + String.join(":", term)
                + "' the model has more than "
                + MOST_COLUMNS
                + " coefficients; use fewer terms, or merge labels.");
      }
      List<Product> before = products;
      products =
          factors.stream()
              .flatMap(factor -> before.stream().map(product -> product.times(factor)))
              .toList();
    }
    spanned.add(Set.copyOf(term));
    predictors.addAll(products);
  }

  /** The variable itself, or an indicator for each of its labels that occurs. */
  public List<Factor> factors(String name) {
    Expression function = formula.functions().get(name);
    for (String column : function == null ? List.<String>of() : function.columns()) {
      if (tables.get(0).column(column).hasLabels()) {
        throw new DataException(
            name + " needs numbers, but column '" + column + "' holds labels; change one of them.");
      }
    }
    if (function != null || !tables.get(0).column(name).hasLabels()) {
      return List.of(new Factor(name, null, function));
    }
    Set<String> listed = new LinkedHashSet<>();
    Set<String> seen = new HashSet<>();
    for (Table table : tables) {
      Column column = table.column(name);
      double[] shares = column.shares();
      listed.addAll(column.labels());
      IntStream.range(0, shares.length)
          .filter(label -> shares[label] > 0)
          .forEach(label -> seen.add(column.labels().get(label)));
    }
    return listed.stream()
        .filter(seen::contains)
        .map(label -> new Factor(name, label, null))
        .toList();
  }

  public boolean intercept() {
    return formula.intercept();
  }

  /** The columns on the left, then those in the terms. */
  public List<String> used() {
    return List.copyOf(used);
  }

  /** The variables in the terms. */
  public List<String> variables() {
    return List.copyOf(variables);
  }

  /** Each column of the design as a function of a row of cells that has this table's columns. */
  public List<ToDoubleFunction<double[]>> in(Table table) {
    return predictors.stream().map(product -> product.in(table)).toList();
  }

  public List<String> names() {
    return predictors.stream().map(Product::name).toList();
  }

  /** The design by column, with NaN wherever a factor has a hole. */
  public double[][] columns(Table table) {
    return predictors.stream().map(product -> product.values(table)).toArray(double[][]::new);
  }

  /** The rows that know every used column. */
  public Table completeRows(Table table) {
    Table part = table.select(used());
    return part.missingCount() == 0
        ? table
        : table.rows(
            IntStream.range(0, part.rowCount())
                .filter(row -> part.columns().stream().noneMatch(column -> column.isMissing(row)))
                .toArray());
  }
}
