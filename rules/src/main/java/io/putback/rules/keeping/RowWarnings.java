package io.putback.rules.keeping;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.rules.binding.RowConstraint;
import io.putback.rules.keeping.EncodedTable.Oddity;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** Names the rows in which a rule was set aside, or could not be kept. */
public final class RowWarnings {
  private static final int LISTED = 5;

  private RowWarnings() {}

  /** {@code numbered} says whether the table's rows have the numbers that the user knows. */
  static void give(
      EncodedTable table,
      RuledImputer.Choice choice,
      RulePlan plan,
      BooleanSupplier numbered,
      Context context) {
    Map<RowConstraint, List<String>> unkept = new LinkedHashMap<>();
    for (int row = 0; row < choice.rows().length; row++) {
      RowConstraint broken = choice.sources()[row].broken(choice.rows()[row]);
      if (broken != null) {
        unkept.computeIfAbsent(broken, key -> new ArrayList<>()).add(Integer.toString(row + 1));
      }
    }
    boolean numbers = (!unkept.isEmpty() || !table.oddities().isEmpty()) && numbered.getAsBoolean();
    Map<RowConstraint, List<String>> odd = new LinkedHashMap<>();
    for (Map.Entry<Integer, List<Oddity>> row : table.oddities().entrySet()) {
      for (Oddity oddity : row.getValue()) {
        Column column = plan.schema().column(oddity.place());
        String value = column.text(table.own().value(row.getKey(), oddity.place()));
        odd.computeIfAbsent(oddity.constraint(), key -> new ArrayList<>())
            .add(
                "'"
                    + column.name()
                    + "' = "
                    + value
                    + (numbers ? " in row " + (row.getKey() + 1) : ""));
      }
    }
    odd.forEach(
        (constraint, cells) ->
            context.warn(
                "The rule \""
                    + constraint.rule().text()
                    + "\" would force an absurd fill from "
                    + listed(cells, cells.size())
                    + ". Such a cell stays as it is, and its row is filled without it and without the rule; check the row."));
    unkept.forEach(
        (constraint, rows) ->
            context.warn(
                "The fills could not keep the rule \""
                    + constraint.rule().text()
                    + (!numbers
                        ? "\" in some rows"
                        : (rows.size() == 1 ? "\" in row " : "\" in rows ")
                            + listed(rows, rows.size()))
                    + ", where the known cells, the bounds or another rule leave no room for it."));
  }

  /** The first few items in words, and a count of the rest of {@code total}. */
  public static String listed(List<String> items, int total) {
    List<String> shown =
        new ArrayList<>(
            items.subList(0, Math.min(items.size(), total > LISTED + 5 ? LISTED : total)));
    if (total > shown.size()) {
      shown.add((total - shown.size()) + " more");
    }
    String last = shown.remove(shown.size() - 1);
    return shown.isEmpty() ? last : String.join(", ", shown) + " and " + last;
  }
}
