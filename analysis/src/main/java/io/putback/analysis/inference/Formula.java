package io.putback.analysis.inference;

import io.putback.api.ColumnType;
import io.putback.api.OptionException;
import io.putback.api.Table;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A parsed model formula.
 *
 * @param added the terms, each a product of columns; {@link #OTHERS} stands for the dot
 * @param removed the terms after a minus sign
 */
record Formula(
    String response, boolean intercept, List<List<String>> added, List<List<String>> removed) {
  /** No column has this name, since a quoted name cannot be empty. */
  static final String OTHERS = "";

  /**
   * The terms for a table, single columns first, as R orders them.
   *
   * @throws OptionException if the table lacks a column
   */
  List<List<String>> terms(Table table) {
    table.indexOf(response);
    Map<Set<String>, List<String>> terms = new LinkedHashMap<>();
    for (List<String> term : added) {
      if (term.contains(OTHERS)) {
        table.columns().stream()
            .filter(
                column -> column.type() != ColumnType.IGNORED && !column.name().equals(response))
            .forEach(column -> terms.putIfAbsent(Set.of(column.name()), List.of(column.name())));
      } else {
        term.forEach(table::indexOf);
        terms.putIfAbsent(Set.copyOf(term), term);
      }
    }
    for (List<String> term : removed) {
      term.forEach(table::indexOf);
      terms.remove(Set.copyOf(term));
    }
    if (terms.keySet().stream().anyMatch(term -> term.contains(response))) {
      throw new OptionException(
          "The formula has '" + response + "' on both sides; take it off the right.");
    }
    if (terms.isEmpty() && !intercept) {
      throw new OptionException("The formula has no term left to estimate; 'y ~ 1' gives a mean.");
    }
    return terms.values().stream().sorted(Comparator.comparingInt(List::size)).toList();
  }
}
