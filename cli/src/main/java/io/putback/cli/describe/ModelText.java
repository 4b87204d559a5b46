package io.putback.cli.describe;

import io.putback.cli.shell.Terminal;
import io.putback.cli.shell.TextTable;
import io.putback.workflow.ModelDescription;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What {@code inspect} says of a saved model. */
final class ModelText {
  private ModelText() {}

  static String of(ModelDescription model) {
    TextTable columns = new TextTable("column", "type", "error");
    for (ModelDescription.LearnedColumn column : model.columns()) {
      double error = column.error().orElse(Double.NaN);
      boolean labels = column.type().matches("categorical|ordinal");
      columns.add(
          column.name(),
          column.type(),
          labels
              ? TextTable.percent(error)
              : TextTable.figure(error)
                  + (column.type().equals("date") && !Double.isNaN(error) ? " s" : ""));
    }
    return "A model of "
        + Terminal.printable(model.method())
        + ", saved by putback "
        + Terminal.printable(model.release())
        + ".\nIt learned from "
        + model.rowsLearned()
        + " rows, and holds "
        + (model.rowsStored() == 0 ? "none" : model.rowsStored())
        + " of them.\n\n"
        + columns.toString()
        + "\nError is the RMSE, or the share of wrong labels, in cells that were put back.\n"
        + section("Rules", model.rules().stream())
        + section("Settings", model.recipe().toml().lines().skip(2));
  }

  private static String section(String title, Stream<String> lines) {
    String text =
        lines.map(line -> "  " + Terminal.printable(line) + "\n").collect(Collectors.joining());
    return text.isEmpty() ? "" : "\n" + title + ":\n" + text;
  }
}
