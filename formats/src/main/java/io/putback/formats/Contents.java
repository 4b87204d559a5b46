package io.putback.formats;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.OptionException;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The table that a text holds.
 *
 * @param strays for each column, the rows that are NaN in the table but are not holes
 */
record Contents(Table table, List<Typed> columns, BitSet[] strays) {
  /** Reads a whole text, typing its columns by its own cells or as in training. */
  static Contents read(Text text, ReadOptions options, Notes notes) {
    Schema training = options.training();
    if (training != null) {
      return read(text, planLike(text.firstBlock(), options, training, notes), options, 0, notes);
    }
    checkNames(text, options, Set.of());
    Scan scan =
        new Scan(
            text,
            options.markers(),
            j -> typeOf(options.kinds().get(text.layout().names().get(j))),
            notes);
    Typing typing = new Typing(scan, options, notes);
    return convert(
        scan, IntStream.range(0, scan.width()).mapToObj(typing::type).toList(), options, 0, notes);
  }

  /** Reads a text whose columns are typed already; {@code firstRow} counts the rows before it. */
  static Contents read(
      Text text, List<Typed> plan, ReadOptions options, long firstRow, Notes notes) {
    Scan scan = new Scan(text, options.markers(), j -> plan.get(j).spelling().type(), notes);
    scan.keepText(
        j ->
            plan.get(j).spelling() instanceof NumberSpelling numbers
                && DecimalMarks.conflicts(scan.cells(j), numbers.decimal()));
    List<Typed> columns = new ArrayList<>(plan);
    for (int j = 0; j < columns.size(); j++) {
      Words words = scan.cells(j).words();
      if (words != null && plan.get(j).spelling() instanceof LabelSpelling labels) {
        columns.set(
            j, new Typed(labels.including(words, scan.name(j), notes), plan.get(j).reason()));
      }
    }
    return convert(scan, columns, options, firstRow, notes);
  }

  /**
   * Types columns as in training. A spelling gives way only where the start of the file proves it
   * wrong, so that a file is read alike whole and in chunks.
   */
  static List<Typed> planLike(Text start, ReadOptions options, Schema training, Notes notes) {
    checkNames(start, options, training.spellings().keySet());
    Notes trial = new Notes(notes.file());
    Scan scan = new Scan(start, options.markers(), j -> null, trial);
    Typing typing = new Typing(scan, ReadOptions.defaults().with(options.dialect()), trial);

    List<Typed> plan = new ArrayList<>();
    for (int j = 0; j < scan.width(); j++) {
      Spelling spelling = training.spellings().get(scan.name(j));
      Words words = scan.cells(j).words();
      if (spelling instanceof NumberSpelling numbers) {
        char mark = typing.markAfterTraining(j, numbers, notes);
        spelling = mark == numbers.decimal() ? numbers : numbers.withDecimal(mark);
      }
      if (spelling instanceof DateSpelling dates
          && words != null
          && typing.type(j).spelling() instanceof DateSpelling own
          && (failures(dates, words) > failures(own, words)
              || !own.example().gaps().equals(dates.example().gaps()))) {
        spelling = own;
      }
      plan.add(
          spelling == null
              ? new Typed(Spelling.IGNORED, "not in the training table")
              : new Typed(spelling, "as in the training table"));
    }
    return plan;
  }

  private static long failures(Spelling spelling, Words words) {
    return IntStream.range(0, words.size())
        .filter(word -> Double.isNaN(spelling.read(words.text(word))))
        .count();
  }

  private static @Nullable ColumnType typeOf(@Nullable Kind kind) {
    return kind == null ? null : kind.type();
  }

  private static void checkNames(Text text, ReadOptions options, Set<String> trained) {
    Set<String> names = new HashSet<>(text.layout().names());
    for (String name : options.kinds().keySet()) {
      if (!names.contains(name) && !trained.contains(name)) {
        throw OptionException.unknown("column", name, text.layout().names());
      }
    }
  }

  private static Contents convert(
      Scan scan, List<Typed> typed, ReadOptions options, long firstRow, Notes notes) {
    List<Column> columns = new ArrayList<>();
    BitSet[] strays = new BitSet[scan.width()];
    for (int j = 0; j < strays.length && options.markers() == Markers.DEFAULT; j++) {
      notes.usesMarker(scan.cells(j).marker());
    }
    for (int j = 0; j < strays.length; j++) {
      Spelling spelling = typed.get(j).spelling();
      ColumnCells cells = scan.cells(j);
      Column.Builder values = cells.values();
      Words words = cells.words();
      strays[j] = new BitSet();
      if (words != null) {
        strays[j] = decode(values, scan.rows(), words, spelling, options.markers());
        String expected =
            spelling.type() == ColumnType.NUMERIC
                ? "numbers"
                : spelling.type() == ColumnType.DATE ? "dates" : "ordered labels";
        for (int row = strays[j].nextSetBit(0); row >= 0; row = strays[j].nextSetBit(row + 1)) {
          int word = (int) values.get(row);
          notes.stray(scan.name(j), expected, firstRow + row, () -> words.text(word));
          values.set(row, Double.NaN);
        }
      }
      // Nothing is missing from a margin.
      boolean margin = scan.isMargin(j);
      for (int row = 0; spelling.type() == ColumnType.IGNORED && row < scan.rows(); row++) {
        values.set(row, Double.isNaN(values.get(row)) && !margin ? Double.NaN : 0);
      }
      Column column = values.build(scan.name(j), spelling.type(), spelling.labels(), scan.rows());
      if (spelling.type() == ColumnType.NUMERIC) {
        Suspicions.missingCodes(column, notes);
      } else if (spelling instanceof DateSpelling dates) {
        Suspicions.oddDates(column, dates, notes);
      } else {
        Suspicions.placeholderAmongLabels(column, notes);
        if (options.markers() == Markers.DEFAULT) {
          Suspicions.markerAmongLabels(column.name(), cells.marker(), column.labels(), notes);
        }
      }
      columns.add(column);
    }
    return new Contents(Table.of(columns), typed, strays);
  }

  /** Turns the numbers of words into values, except in the rows of strays, which it returns. */
  private static BitSet decode(
      Column.Builder values, int rows, Words words, Spelling spelling, Markers markers) {
    double[] meanings = new double[words.size()];
    BitSet unreadable = new BitSet();
    for (int word = 0; word < meanings.length; word++) {
      boolean hole = words.count(word) == 0;
      meanings[word] =
          hole
              ? Double.NaN
              : spelling.type() == ColumnType.IGNORED ? 0 : spelling.read(words.text(word));
      unreadable.set(word, !hole && Double.isNaN(meanings[word]));
      if (spelling.type() == ColumnType.NUMERIC && markers.matches(meanings[word])) {
        meanings[word] = Double.NaN;
      }
    }
    BitSet strays = new BitSet();
    for (int row = 0; row < rows; row++) {
      if (!Double.isNaN(values.get(row))) {
        int word = (int) values.get(row);
        strays.set(row, unreadable.get(word));
        values.set(row, unreadable.get(word) ? word : meanings[word]);
      }
    }
    return strays;
  }

  Cells holes() {
    int[][] rows = new int[strays.length][];
    for (int j = 0; j < rows.length; j++) {
      BitSet kept = strays[j];
      rows[j] = table.column(j).missingRows();
      if (!kept.isEmpty()) {
        rows[j] = Arrays.stream(rows[j]).filter(row -> !kept.get(row)).toArray();
      }
    }
    return Cells.of(rows);
  }

  boolean isHole(int row, int column) {
    return table.isMissing(row, column) && !strays[column].get(row);
  }

  Spelling spelling(int column) {
    return columns.get(column).spelling();
  }
}
