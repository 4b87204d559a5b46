package io.putback.analysis.inference;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.DataException;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A formula's columns of numbers. Labels become indicators against the first label that occurs,
 * named as in R, and stay the same for every completion and resample of a table.
 */
final class Design {
  static final String INTERCEPT = "(Intercept)";
  private static final int MOST_COLUMNS = 2000;
  private static final double SECONDS_A_DAY = 86_400;

  private final Formula formula;
  private final List<Table> tables;
  private final Set<String> used = new LinkedHashSet<>();
  private final List<Product> predictors = new ArrayList<>();

  /** A column's numbers or, given a label, that label's indicator. */
  record Factor(String column, @Nullable String label) {
    String name() {
      return label == null ? column : column + label;
    }

    /** The values, with NaN for a hole. A date counts in days. */
    double[] values(Table table) {
      Column cells = table.column(column);
      double unit = cells.type() == ColumnType.DATE ? SECONDS_A_DAY : 1;
      int index = label == null ? -1 : cells.labels().indexOf(label);
      double[] values = cells.values();
      for (int row : cells.knownRows()) {
        values[row] = label == null ? values[row] / unit : values[row] == index ? 1 : 0;
      }
      return values;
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
  }

  Design(Formula formula, List<Table> tables) {
    this.formula = formula;
    this.tables = tables;
    List<List<String>> terms = formula.terms(tables.get(0));
    used.add(formula.response());
    terms.forEach(used::addAll);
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

  /** The column itself, or an indicator for each of its labels that occurs. */
  List<Factor> factors(String name) {
    Column first = tables.get(0).column(name);
    if (!first.hasLabels()) {
      return List.of(new Factor(name, null));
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
    return listed.stream().filter(seen::contains).map(label -> new Factor(name, label)).toList();
  }

  boolean intercept() {
    return formula.intercept();
  }

  /** The response and the columns in the terms. */
  List<String> used() {
    return List.copyOf(used);
  }

  List<String> names() {
    return predictors.stream().map(Product::name).toList();
  }

  /** The design by column, with NaN wherever a factor has a hole. */
  double[][] columns(Table table) {
    return predictors.stream().map(product -> product.values(table)).toArray(double[][]::new);
  }

  /** The used columns, in the rows that know them all. */
  Table completeRows(Table table) {
    Table part = table.select(used());
    return part.missingCount() == 0
        ? part
        : part.rows(
            IntStream.range(0, part.rowCount())
                .filter(row -> part.columns().stream().noneMatch(column -> column.isMissing(row)))
                .toArray());
  }
}
