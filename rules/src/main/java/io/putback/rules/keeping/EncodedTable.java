package io.putback.rules.keeping;

import io.putback.api.Column;
import io.putback.api.Table;
import io.putback.rules.binding.RowComparison;
import io.putback.rules.binding.RowConstraint;
import io.putback.rules.language.Rule;
import io.putback.rules.recoding.CensoredColumn;
import io.putback.rules.recoding.Recoding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A table, and what the method sees of it. Each row is encoded by itself.
 *
 * @param own the table's columns that the plan knows, at their places
 * @param oddities by row, the equations that would force an absurd fill there
 */
record EncodedTable(Table own, Table forMethod, SortedMap<Integer, List<Oddity>> oddities) {
  /** A known cell, and the constraint under which it cannot be right. */
  record Oddity(int place, RowConstraint constraint) {}

  static EncodedTable of(Table table, RulePlan plan) {
    MethodColumns columns = plan.columns();
    Table own = table.select(plan.schema().names());
    SortedMap<Integer, List<Oddity>> oddities = oddities(own, plan);
    List<Column> shown = new ArrayList<>(own.columns());
    oddities.values().stream()
        .flatMap(List::stream)
        .mapToInt(Oddity::place)
        .distinct()
        .forEach(place -> shown.set(place, withoutOddities(own.column(place), place, oddities)));
    for (StructuralValue value : columns.structural()) {
      shown.set(value.place(), value.hide(own, shown.get(value.place())));
    }
    for (CensoredColumn column : columns.censored()) {
      int place = column.place();
      shown.set(
          place, column.withStandIns(shown.get(place), Math.min(0, plan.rounding(place).low())));
    }
    Table masked = Table.of(shown);
    List<Column> encoded = new ArrayList<>();
    for (Column column : table.columns()) {
      int place = own.has(column.name()) ? own.indexOf(column.name()) : -1;
      if (place < 0 || !columns.isReplaced(place)) {
        encoded.add(place < 0 ? column : plain(shown.get(place)));
      }
      for (Recoding recoding :
          place >= 0 && columns.isReplaced(place) ? columns.recodings() : List.<Recoding>of()) {
        if (recoding.replaces() && recoding.places()[0] == place) {
          encoded.addAll(recoding.encode(masked));
        }
      }
    }
    columns.gaps().keySet().forEach(gap -> encoded.addAll(gap.encode(masked)));
    return new EncodedTable(own, Table.of(encoded), oddities);
  }

  private static Column plain(Column column) {
    return column.hasStates()
        ? Column.of(column.name(), column.type(), column.labels(), column.values())
        : column;
  }

  private static Column withoutOddities(
      Column column, int place, SortedMap<Integer, List<Oddity>> oddities) {
    double[] values = column.values();
    oddities.forEach(
        (row, own) ->
            values[row] =
                own.stream().anyMatch(odd -> odd.place == place) ? Double.NaN : values[row]);
    return column.withValues(values);
  }

  static SortedMap<Integer, List<Oddity>> oddities(Table own, RulePlan plan) {
    SortedMap<Integer, List<Oddity>> found = new TreeMap<>();
    double[] cells = new double[own.columnCount()];
    for (RowConstraint constraint : plan.constraints()) {
      RowComparison equation = constraint.plain();
      if (equation == null
          || !equation.isEquation()
          || Arrays.stream(equation.places()).anyMatch(place -> place >= cells.length)) {
        continue;
      }
      for (int row = 0; row < own.rowCount(); row++) {
        boolean censored = false;
        for (int place : equation.places()) {
          cells[place] = own.value(row, place);
          censored |= own.column(place).state(row).isCensored();
        }
        int odd = censored ? -1 : OddCells.in(cells, equation, plan);
        if (odd >= 0) {
          found.computeIfAbsent(row, key -> new ArrayList<>()).add(new Oddity(odd, constraint));
        }
      }
    }
    return found;
  }

  /** Some of the rows, in the given order; a row may repeat. */
  EncodedTable rows(int[] rows) {
    SortedMap<Integer, List<Oddity>> moved = new TreeMap<>();
    for (int i = 0; i < rows.length; i++) {
      List<Oddity> odd = oddities.get(rows[i]);
      if (odd != null) {
        moved.put(i, odd);
      }
    }
    return new EncodedTable(own.rows(rows), forMethod.rows(rows), moved);
  }

  /** The constraints that a row need not keep. */
  List<Rule> waived(int row) {
    return oddities.getOrDefault(row, List.of()).stream()
        .map(odd -> odd.constraint.rule())
        .toList();
  }
}
