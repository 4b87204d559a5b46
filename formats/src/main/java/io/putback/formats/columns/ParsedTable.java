package io.putback.formats.columns;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.OptionException;
import io.putback.api.Table;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.settings.DeclaredType;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.settings.TrainingSpellings;
import io.putback.formats.spelling.ColumnSpelling;
import io.putback.formats.spelling.DatePattern;
import io.putback.formats.spelling.DateSpelling;
import io.putback.formats.spelling.DistinctTexts;
import io.putback.formats.spelling.LabelSpelling;
import io.putback.formats.spelling.Markers;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.text.FileWarnings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The table that a text holds.
 *
 * @param strays for each column, the rows that are NaN in the table but are not holes
 */
public record ParsedTable(Table table, List<TypedColumn> columns, BitSet[] strays) {
  /** Reads a whole text, typing its columns by its own cells or as in training. */
  public static ParsedTable read(DelimitedText text, ReadSettings options, FileWarnings warnings) {
    TrainingSpellings training = options.training();
    if (training != null) {
      return read(
          text, planLike(text.firstBlock(), options, training, warnings), options, 0, warnings);
    }
    options.checkNames(text.layout().names());
    ColumnScan scan =
        new ColumnScan(
            text,
            options,
            j -> typeOf(options.types().get(text.layout().names().get(j))),
            warnings);
    TypeInference typing = new TypeInference(scan, options, warnings);
    return convert(
        scan,
        IntStream.range(0, scan.width()).mapToObj(typing::type).toList(),
        options,
        0,
        warnings);
  }

  /** Reads a text whose columns are typed already; {@code firstRow} counts the rows before it. */
  public static ParsedTable read(
      DelimitedText text,
      List<TypedColumn> plan,
      ReadSettings options,
      long firstRow,
      FileWarnings warnings) {
    ColumnScan scan = new ColumnScan(text, options, j -> plan.get(j).spelling().type(), warnings);
    scan.keepText(
        j ->
            plan.get(j).spelling() instanceof NumberSpelling numbers
                && DecimalMarks.conflicts(scan.cells(j), numbers.decimal()));
    List<TypedColumn> columns = new ArrayList<>(plan);
    for (int j = 0; j < columns.size(); j++) {
      DistinctTexts words = scan.cells(j).words();
      if (words != null && plan.get(j).spelling() instanceof LabelSpelling labels) {
        columns.set(
            j,
            new TypedColumn(labels.including(words, scan.name(j), warnings), plan.get(j).reason()));
      }
    }
    return convert(scan, columns, options, firstRow, warnings);
  }

  /**
   * Types columns as in training. A spelling gives way only where the start of the file proves it
   * wrong, so that a file is read alike whole and in chunks.
   */
  public static List<TypedColumn> planLike(
      DelimitedText start,
      ReadSettings options,
      TrainingSpellings training,
      FileWarnings warnings) {
    options.checkNames(start.layout().names());
    FileWarnings trial = new FileWarnings(warnings.file());
    ColumnScan scan = new ColumnScan(start, options, j -> null, trial);
    TypeInference typing =
        new TypeInference(scan, options.withMarkers(Markers.DEFAULT).withTypes(Map.of()), trial);

    List<TypedColumn> plan = new ArrayList<>();
    for (int j = 0; j < scan.width(); j++) {
      ColumnSpelling spelling = training.spellings().get(scan.name(j));
      DistinctTexts words = scan.cells(j).words();
      if (spelling instanceof NumberSpelling numbers) {
        char mark = typing.markAfterTraining(j, numbers, warnings);
        spelling = mark == numbers.decimal() ? numbers : numbers.withDecimal(mark);
      }
      if (spelling instanceof DateSpelling dates
          && words != null
          && typing.type(j).spelling() instanceof DateSpelling own
          && (failures(dates, words) > failures(own, words)
              || !own.example().gaps().equals(dates.example().gaps()))) {
        spelling = own;
      }
      ColumnSpelling given = options.spelling(scan.name(j));
      if (spelling != null && given != null && given.type() == spelling.type()) {
        spelling = given;
      } else if (spelling instanceof DatePattern
          && words != null
          && typing.type(j).spelling() instanceof DateSpelling own
          && failures(spelling, words) > 0) {
        spelling = own;
      }
      plan.add(
          spelling == null
              ? new TypedColumn(ColumnSpelling.IGNORED, "not in the training table")
              : new TypedColumn(spelling, "as in the training table"));
    }
    return plan;
  }

  private static long failures(ColumnSpelling spelling, DistinctTexts words) {
    return IntStream.range(0, words.size())
        .filter(word -> Double.isNaN(spelling.read(words.text(word))))
        .count();
  }

  private static @Nullable ColumnType typeOf(@Nullable DeclaredType kind) {
    return kind == null ? null : kind.type();
  }

  private static ParsedTable convert(
      ColumnScan scan,
      List<TypedColumn> typed,
      ReadSettings options,
      long firstRow,
      FileWarnings warnings) {
    List<Column> columns = new ArrayList<>();
    BitSet[] strays = new BitSet[scan.width()];
    for (int j = 0; j < strays.length && options.markers().areDefault(); j++) {
      if (Markers.DEFAULT.matches(scan.cells(j).marker())) {
        warnings.usesMarker(scan.cells(j).marker());
      }
    }
    @Nullable Column[] plain = plainNumbers(scan, typed);
    for (int j = 0; j < strays.length; j++) {
      ColumnSpelling spelling = typed.get(j).spelling();
      ColumnCells cells = scan.cells(j);
      Column.Builder values = cells.values();
      DistinctTexts words = cells.words();
      TextCells texts =
          words == null
              ? null
              : new TextCells(cells, words, spelling, scan.name(j), options, warnings);
      strays[j] = texts == null ? new BitSet() : texts.decode(scan.rows(), firstRow);
      // Nothing is missing from a margin.
      boolean margin = scan.isMargin(j);
      for (int row = 0; spelling.type() == ColumnType.IGNORED && row < scan.rows(); row++) {
        values.set(row, Double.isNaN(values.get(row)) && !margin ? Double.NaN : 0);
      }
      Column column =
          plain[j] != null
              ? plain[j]
              : values.build(scan.name(j), spelling.type(), spelling.labels(), scan.rows());
      column = texts == null ? column : texts.withLimits(column);
      DeclaredType declared = options.types().get(column.name());
      if (spelling.type() != ColumnType.NUMERIC && options.replacesCensored(column.name())) {
        throw new OptionException(
            warnings.column(column.name())
                + " is not read as numbers, so it cannot have the setting `censored`; give it the setting `type` numeric.");
      }
      if (spelling.type() == ColumnType.NUMERIC) {
        column =
            declared != null && declared.period() > 0
                ? column.withPeriod(declared.period())
                : column;
        Suspicions.missingCodes(column, warnings);
        if (declared == null || !declared.isGiven()) {
          Suspicions.angles(column, warnings);
        }
      } else if (spelling instanceof DateSpelling dates) {
        Suspicions.oddDates(column, dates, warnings);
      } else {
        Suspicions.placeholderAmongLabels(column, warnings);
        if (options.markers().areDefault()) {
          Suspicions.markerAmongLabels(column.name(), cells.marker(), column.labels(), warnings);
        }
      }
      columns.add(spelling.isTimeOfDay() ? column.withPeriod(86_400) : column);
    }
    if (columns.size() > 1
        && options.training() == null
        && options.types().get(scan.name(0)) == null
        && scan.text().layout().header().length > 0
        && scan.cells(0).marker().isEmpty()) {
      columns.set(0, OutlineLabels.carried(columns.get(0), columns.get(1), warnings));
    }
    return new ParsedTable(Table.of(columns), typed, strays);
  }

  /** The columns of plain numbers, which raise no warning and so can be built on any thread. */
  private static @Nullable Column[] plainNumbers(ColumnScan scan, List<TypedColumn> typed) {
    @Nullable Column[] columns = new Column[scan.width()];
    scan.context()
        .forEach(
            columns.length,
            j -> {
              if (scan.cells(j).words() == null
                  && typed.get(j).spelling().type() == ColumnType.NUMERIC) {
                Column column =
                    scan.cells(j)
                        .values()
                        .build(scan.name(j), ColumnType.NUMERIC, List.of(), scan.rows());
                // The column keeps its range, which is cheapest to find while it is in the cache.
                column.min();
                columns[j] = column;
              }
            });
    return columns;
  }

  public Cells holes() {
    if (Arrays.stream(strays).allMatch(BitSet::isEmpty)) {
      return Cells.holes(table);
    }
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

  public boolean isHole(int row, int column) {
    return table.isMissing(row, column) && !strays[column].get(row);
  }

  public ColumnSpelling spelling(int column) {
    return columns.get(column).spelling();
  }
}
