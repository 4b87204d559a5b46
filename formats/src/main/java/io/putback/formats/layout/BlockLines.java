package io.putback.formats.layout;

import io.putback.formats.settings.TableRange;
import io.putback.formats.spelling.DistinctTexts;
import io.putback.formats.text.Encoding;
import io.putback.formats.text.Records;
import io.putback.formats.text.TextBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The records of a block, sorted by their shape alone. Their text is decoded only on demand. */
final class BlockLines {
  /** What a record's cells say without being read. */
  enum Form {
    /** A blank line. */
    BLANK,
    /** Delimiters alone. */
    EMPTY,
    /** A comment, a repeat of the header, or a row that the user has dropped. */
    PASSED,
    /** One cell with text. */
    LONE,
    /** Too few or too many cells. */
    RAGGED,
    FULL
  }

  private final TextBlock block;
  private final TableLayout layout;
  private final Encoding encoding;
  private final List<Form> forms = new ArrayList<>();
  private final Map<Integer, ColumnTexts> columns = new HashMap<>();
  private int[] starts = new int[64];
  private long[] numbers = new long[64];

  BlockLines(
      TextBlock block, TableLayout layout, Encoding encoding, TableRange range, String name) {
    this.block = block;
    this.layout = layout;
    this.encoding = encoding;
    Records records = new Records(block, layout.delimiter(), name);
    while (records.next()) {
      int index = forms.size();
      if (index == starts.length) {
        starts = Arrays.copyOf(starts, 2 * index);
        numbers = Arrays.copyOf(numbers, 2 * index);
      }
      starts[index] = records.start();
      numbers[index] = records.line();
      forms.add(range.drops(records.line()) ? Form.PASSED : formOf(records));
    }
  }

  private Form formOf(Records records) {
    int width = layout.width();
    int first = 0;
    while (first < records.count() && records.isEmpty(first)) {
      first++;
    }
    if (first == records.count()) {
      return records.isBlankLine() ? Form.BLANK : Form.EMPTY;
    }
    if (DataRows.repeatsHeader(records, layout) || DataRows.isComment(records, width)) {
      return Form.PASSED;
    }
    if (records.count() == 1
        && records.end() - records.start() <= 3
        && records.text(0, encoding).matches("```|\u001a")) {
      return Form.BLANK;
    }
    if (records.count() < width || !records.isEmptyFrom(width)) {
      return Form.RAGGED;
    }
    return width > 1 && records.isEmptyFrom(first + 1) ? Form.LONE : Form.FULL;
  }

  int size() {
    return forms.size();
  }

  Form form(int index) {
    return forms.get(index);
  }

  boolean isGap(int index) {
    return form(index) == Form.BLANK || form(index) == Form.EMPTY;
  }

  int start(int index) {
    return starts[index];
  }

  long number(int index) {
    return numbers[index];
  }

  private Records at(int index) {
    Records records =
        new Records(block.startingAt(starts[index], numbers[index]), layout.delimiter(), "");
    records.next();
    return records;
  }

  TextLine line(int index) {
    return TextLine.of(at(index), encoding);
  }

  /** Whether an open quote has swallowed other lines, which must be refused and not set aside. */
  boolean isBroken(int index) {
    return at(index).isBroken();
  }

  boolean isSpaced(int index) {
    return layout.delimiter() == ',' && line(index).isSpaced(block.bytes());
  }

  /**
   * A column's texts in the full rows, up to the first gap that has most of them above it, and
   * without a last sentence that a comma has cut into cells.
   */
  ColumnTexts column(int column) {
    return columns.computeIfAbsent(
        column,
        key -> {
          ColumnTexts texts = new ColumnTexts();
          Records records = new Records(block, layout.delimiter(), "");
          int full = Collections.frequency(forms, Form.FULL);
          int last = forms.lastIndexOf(Form.FULL);
          for (int i = 0, seen = 0;
              records.next() && !(isGap(i) && 2 * seen >= full && full - seen < 30);
              i++) {
            if (form(i) == Form.FULL && column < records.count()) {
              String text = DistinctTexts.strip(records.text(column, encoding));
              seen++;
              if (texts.has(text)
                  || last - i > 5
                  || !(isSpaced(i) && !isSpaced(forms.indexOf(Form.FULL)))) {
                texts.add(text);
              }
            }
          }
          return texts;
        });
  }
}
