package io.putback.analysis.formula;

import io.putback.api.ColumnType;
import io.putback.api.OptionException;
import io.putback.api.Table;
import io.putback.rules.language.Expression;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A parsed model formula. A <em>variable</em> is a column, or a function of columns under the name
 * that R gives it, such as {@code I(x^2)}.
 *
 * @param response the variable on the left; the time, in {@code Surv(time, event)}
 * @param event the column that tells an event from a censored time
 * @param added the terms, each a product of variables; {@link #OTHERS} stands for the dot
 * @param removed the terms after a minus sign
 * @param functions the variables that are not plain columns
 * @param unit the column of {@code (1 | unit)}
 */
public record Formula(
    String response,
    Optional<String> event,
    boolean intercept,
    List<List<String>> added,
    List<List<String>> removed,
    Map<String, Expression> functions,
    Optional<String> unit) {
  /** No column has this name, since a quoted name cannot be empty. */
  static final String OTHERS = "";

  private static final Pattern QUOTED = Pattern.compile("`[^`]*`|'[^']*'|\"[^\"]*\"");

  /**
   * Reads a formula.
   *
   * @throws OptionException if it cannot be read
   */
  public static Formula parse(String text) {
    return FormulaParser.parse(text);
  }

  /** The regression of one column on all the others. */
  public static Formula onOthers(String response) {
    return new Formula(
        response,
        Optional.empty(),
        true,
        List.of(List.of(OTHERS)),
        List.of(),
        Map.of(),
        Optional.empty());
  }

  /** A formula as a value in a spec, whose brackets must match even inside a quoted name. */
  public static String toParameter(String text) {
    Matcher names = QUOTED.matcher(text.strip());
    return "("
        + names.replaceAll(
            name ->
                Matcher.quoteReplacement(name.group().replace("(", "\\x28").replace(")", "\\x29")))
        + ")";
  }

  /** The text of a value of {@link #toParameter}, with or without its outer brackets. */
  public static String fromParameter(String value) {
    boolean wrapped = value.startsWith("(") && value.endsWith(")");
    String text = wrapped ? value.substring(1, value.length() - 1) : value;
    return text.replace("\\x28", "(").replace("\\x29", ")");
  }

  /** This formula for rows that come in units. */
  public Formula withUnit(String column) {
    return new Formula(response, event, intercept, added, removed, functions, Optional.of(column));
  }

  /** Whether draws from linear models of the columns themselves would contradict it. */
  public boolean needsCompatibleDraws() {
    return event.isPresent()
        || !functions.isEmpty()
        || added.stream().anyMatch(term -> term.size() > 1);
  }

  /** The columns that a variable is made of. */
  public List<String> columns(String variable) {
    Expression function = functions.get(variable);
    return function == null ? List.of(variable) : function.columns();
  }

  /** The columns on the left. */
  public List<String> outcomeColumns() {
    return Stream.concat(columns(response).stream(), event.stream()).toList();
  }

  /** The columns that it names on either side, the unit aside. */
  public List<String> namedColumns() {
    Stream<String> right =
        added.stream().flatMap(List::stream).flatMap(variable -> columns(variable).stream());
    return Stream.concat(outcomeColumns().stream(), right)
        .filter(name -> !name.equals(OTHERS))
        .distinct()
        .toList();
  }

  /** This formula without the variables that need a column which the table lacks. */
  public Formula within(Table table) {
    List<List<String>> kept =
        added.stream()
            .map(term -> term.stream().filter(variable -> isIn(variable, table)).toList())
            .filter(term -> !term.isEmpty())
            .toList();
    List<List<String>> gone =
        removed.stream()
            .filter(term -> term.stream().allMatch(variable -> isIn(variable, table)))
            .toList();
    return new Formula(response, event, true, kept, gone, functions, unit.filter(table::has));
  }

  private boolean isIn(String variable, Table table) {
    return variable.equals(OTHERS) || columns(variable).stream().allMatch(table::has);
  }

  /**
   * The terms for a table, single variables first, as R orders them.
   *
   * @throws OptionException if the table lacks a column
   */
  public List<List<String>> terms(Table table) {
    List<String> left = outcomeColumns();
    namedColumns().forEach(table::indexOf);
    unit.ifPresent(table::indexOf);
    Map<Set<String>, List<String>> terms = new LinkedHashMap<>();
    for (List<String> term : added) {
      if (term.contains(OTHERS)) {
        table.names().stream()
            .filter(name -> table.column(name).type() != ColumnType.IGNORED)
            .filter(name -> !left.contains(name) && !unit.equals(Optional.of(name)))
            .forEach(name -> terms.putIfAbsent(Set.of(name), List.of(name)));
      } else {
        terms.putIfAbsent(Set.copyOf(term), term);
      }
    }
    for (List<String> term : removed) {
      term.forEach(variable -> columns(variable).forEach(table::indexOf));
      terms.remove(Set.copyOf(term));
    }
    for (String name : left) {
      if (terms.values().stream()
          .flatMap(List::stream)
          .anyMatch(variable -> columns(variable).contains(name))) {
        throw new OptionException(
            "The formula has '" + name + "' on both sides; take it off the right.");
      }
    }
    if (terms.isEmpty() && !intercept) {
      throw new OptionException("The formula has no term left to estimate; 'y ~ 1' gives a mean.");
    }
    return terms.values().stream().sorted(Comparator.comparingInt(List::size)).toList();
  }
}
