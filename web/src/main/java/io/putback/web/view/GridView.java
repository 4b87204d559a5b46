package io.putback.web.view;

import io.putback.formats.TableFile;
import io.putback.web.http.Exchange;
import io.putback.web.session.Work;
import io.putback.workflow.output.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Windows on the table. The browser never holds more of it than is near the screen. */
public final class GridView {
  private static final int MOST_ROWS = 500;
  private static final int MOST_COLUMNS = 100;

  private @Nullable Ordering last;

  /** The grid's lines: a row of the table, or ~i for the i-th row that was set aside. */
  private record Ordering(
      long version,
      boolean searched,
      RowQuery query,
      List<TableFile.SetAsideRow> aside,
      List<Integer> lines) {}

  public Json window(Work work, Exchange exchange) {
    GridCells cells = GridCells.of(work);
    int width = cells.table().columnCount();
    Ordering ordering = ordering(work, cells, RowQuery.of(exchange, width));
    int total = ordering.lines.size();
    int from = Math.min(total, exchange.index("from", Integer.MAX_VALUE));
    List<Integer> lines =
        ordering.lines.subList(from, Math.min(total, from + exchange.index("rows", MOST_ROWS + 1)));
    int left = exchange.index("left", width);
    int[] columns =
        IntStream.range(left, Math.min(width, left + exchange.index("columns", MOST_COLUMNS + 1)))
            .toArray();
    int[] rows = lines.stream().mapToInt(Integer::intValue).filter(line -> line >= 0).toArray();
    Iterator<String[]> typed = List.of(work.draft().file().typed(rows, columns)).iterator();
    List<Json> shown = new ArrayList<>();
    for (int line : lines) {
      if (line < 0) {
        shown.add(aside(ordering.aside.get(~line)));
        continue;
      }
      String[] texts = typed.next();
      shown.add(
          new Json()
              .put("row", line + 1)
              .put(
                  "cells",
                  Arrays.stream(columns)
                      .mapToObj(j -> cells.cell(line, j, texts[j - left]))
                      .toList()));
    }
    return new Json()
        .put("total", total)
        .put("setAside", ordering.aside.size())
        .put("lines", shown);
  }

  private static Json aside(TableFile.SetAsideRow row) {
    String lines =
        row.lastLine() > row.line()
            ? "lines " + row.line() + " to " + row.lastLine()
            : "line " + row.line();
    return new Json()
        .put("aside", "Set aside: " + row.role() + ", " + lines)
        .put("text", row.text());
  }

  private synchronized Ordering ordering(Work work, GridCells cells, RowQuery query) {
    boolean searched = cells.skipped().isPresent();
    if (last == null
        || last.version != work.version()
        || last.searched != searched
        || !last.query.equals(query)) {
      List<TableFile.SetAsideRow> aside =
          query.isWholeFile() ? work.draft().open().setAside() : List.of();
      List<Integer> lines = new ArrayList<>();
      int next = 0;
      for (int row : query.rows(cells)) {
        while (next < aside.size() && aside.get(next).rowsBefore() <= row) {
          lines.add(~next++);
        }
        lines.add(row);
      }
      IntStream.range(next, aside.size()).forEach(i -> lines.add(~i));
      last = new Ordering(work.version(), searched, query, aside, lines);
    }
    return last;
  }
}
