package io.putback.web.view;

import io.putback.api.CellState;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Table;
import io.putback.pipeline.Imputation;
import io.putback.report.page.Wording;
import io.putback.web.session.Draft;
import io.putback.web.session.Fill;
import io.putback.web.session.Findings;
import io.putback.web.session.Work;
import io.putback.workflow.output.Json;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The cells as the grid shows them: as typed, or filled if there is a fill. */
record GridCells(Draft draft, Optional<Imputation> fill, Optional<Cells> skipped) {
  private static final int LONGEST_TEXT = 200;

  static GridCells of(Work work) {
    return new GridCells(
        work.draft(),
        work.fill().map(Fill::result),
        work.draft().findings().map(Findings::skipped));
  }

  Table table() {
    return fill.map(Imputation::table).orElse(draft.table());
  }

  /** The rows of a column's holes, filled or not. */
  IntStream holes(int column) {
    return Arrays.stream(draft.open().holes().rows(column)).filter(row -> !isSkipped(row, column));
  }

  String[] texts(int column) {
    int[] rows = IntStream.range(0, table().rowCount()).toArray();
    String[][] typed = draft.file().typed(rows, new int[] {column});
    String[] texts = new String[rows.length];
    Arrays.setAll(texts, row -> isFilled(row, column) ? spelled(row, column) : typed[row][0]);
    return texts;
  }

  /** A known cell's text, or else an object with the cell's kind, its text and a note on it. */
  Object cell(int row, int column, String typed) {
    String text = typed.length() > LONGEST_TEXT ? typed.substring(0, LONGEST_TEXT) + "…" : typed;
    if (!draft.table().isMissing(row, column)) {
      return text;
    } else if (isFilled(row, column)) {
      return marked("fill", spelled(row, column), "Filled. " + doubt(row, column));
    } else if (isSkipped(row, column)) {
      return marked(
          "skipped", "skipped", "Left blank on purpose: a rule says that it does not apply.");
    } else if (draft.open().holes().contains(row, column)) {
      return marked("hole", "missing", text.isBlank() ? "A hole." : "A hole, typed as " + text);
    }
    boolean censored = draft.table().column(column).state(row).isCensored();
    return marked(
        "odd",
        text,
        censored ? "Known only to lie beyond this limit." : "Kept as typed, and not used.");
  }

  private static Json marked(String kind, String text, String note) {
    return new Json().put("kind", kind).put("text", text).put("note", note);
  }

  private boolean isFilled(int row, int column) {
    return !table().isMissing(row, column) && draft.open().holes().contains(row, column);
  }

  private boolean isSkipped(int row, int column) {
    return (fill.isEmpty() && skipped.isPresent())
        ? skipped.get().contains(row, column)
        : table().column(column).state(row) == CellState.SKIPPED;
  }

  private String spelled(int row, int column) {
    Column cells = table().column(column);
    return cells.hasLabels() ? cells.label(row) : draft.file().spell(column, cells.value(row));
  }

  private String doubt(int row, int column) {
    Imputation result = fill.orElseThrow();
    String name = table().column(column).name();
    OptionalDouble chance = result.probability(row, name);
    if (chance.isPresent()) {
      return "Its chance of being right is " + Wording.percent(chance.getAsDouble()) + ".";
    }
    return result
        .interval(row, name)
        .map(
            range ->
                "90% interval: "
                    + draft.file().spell(column, range.lower())
                    + " to "
                    + draft.file().spell(column, range.upper()))
        .orElse("Its error was not estimated.");
  }
}
