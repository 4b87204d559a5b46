package io.putback.formats.columns;

import io.putback.api.ColumnType;
import io.putback.api.DataException;
import io.putback.formats.settings.DeclaredType;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.spelling.ColumnSpelling;
import io.putback.formats.spelling.DateSpelling;
import io.putback.formats.spelling.DateSurvey;
import io.putback.formats.spelling.DateText;
import io.putback.formats.spelling.DistinctTexts;
import io.putback.formats.spelling.LabelSpelling;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.spelling.NumberSurvey;
import io.putback.formats.spelling.NumberText;
import io.putback.formats.spelling.Placeholders;
import io.putback.formats.text.FileWarnings;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives each column of a scanned text its type and spelling. */
final class TypeInference {
  private final ColumnScan scan;
  private final ReadSettings options;
  private final FileWarnings warnings;
  private final DecimalMarks marks;
  private final Map<Integer, DateSurvey> dates = new HashMap<>();

  TypeInference(ColumnScan scan, ReadSettings options, FileWarnings warnings) {
    this.scan = scan;
    this.options = options;
    this.warnings = warnings;
    marks = new DecimalMarks(scan, options.decimal());
    scan.keepText(
        j ->
            DecimalMarks.conflicts(scan.cells(j), marks.of(j))
                || (kind(j) == null && mayBeCodesOrDates(j)));
  }

  /** The decimal mark of a column that was spelled so in the training file. */
  char markAfterTraining(int column, NumberSpelling trained, FileWarnings warnings) {
    return marks.afterTraining(column, trained, warnings);
  }

  private @Nullable DeclaredType kind(int column) {
    return options.types().get(scan.name(column));
  }

  private boolean mayBeCodesOrDates(int column) {
    ColumnCells cells = scan.cells(column);
    return (cells.isWhole() || cells.isWholeWithPoint(scan.rows()))
        && (Identifiers.namesCodes(scan.name(column))
            || (cells.isWhole()
                && cells.stream(scan.rows())
                    .noneMatch(value -> value < 18_000_101 || value > 22_001_231)));
  }

  TypedColumn type(int column) {
    DeclaredType kind = kind(column);
    if (kind != null) {
      ColumnSpelling given = options.spelling(scan.name(column));
      return new TypedColumn(given == null ? declared(column, kind) : given, kind.reason());
    }
    ColumnCells cells = scan.cells(column);
    DistinctTexts words = cells.words();
    if (scan.isMargin(column)) {
      return new TypedColumn(
          ColumnSpelling.IGNORED,
          scan.text().layout().isBeside(column) ? "beside the table" : "no name and few cells");
    }
    if (cells.known() == 0) {
      return new TypedColumn(cells.spelling(marks.of(column)), "no known cell");
    }
    if (words != null) {
      return ofText(column, words);
    }
    if (cells.isWhole()
        && Identifiers.countsRows(
            scan.name(column), isUnnamedFirst(column), cells.values()::get, scan.rows())) {
      return new TypedColumn(ColumnSpelling.IGNORED, "row numbers");
    }
    marks.warnIfGuessed(column, warnings);
    return new TypedColumn(
        cells.spelling(marks.of(column)), cells.isWhole() ? "whole numbers" : "numbers");
  }

  private boolean isUnnamedFirst(int column) {
    return column == 0 && scan.width() > 1 && scan.text().layout().isUnnamed(0);
  }

  private TypedColumn ofText(int column, DistinctTexts words) {
    String name = scan.name(column);
    int known = scan.cells(column).known();
    if (options.markers().areDefault()
        && IntStream.range(0, words.size())
            .allMatch(word -> Placeholders.isOfficeMark(words.text(word)))) {
      return new TypedColumn(NumberSpelling.PLAIN, "no known cell");
    }
    if (holdsDates(column, words)) {
      return ofDates(column, words);
    }
    NumberSurvey.NumberCounts numbers = marks.survey(column, words).read(marks.of(column));
    boolean codes =
        numbers.cells() > 0
            && (Identifiers.areCodes(words)
                || (Identifiers.namesCodes(name)
                    && Identifiers.areWhole(words, numbers.spelling())));
    if (numbers.isNumeric() && !codes) {
      return new TypedColumn(
          numeric(column, numbers),
          "numbers such as "
              + numbers.spelling().write(1234)
              + (numbers.strayCells() > 0 ? ", and " + numbers.strayCells() + " other cells" : ""));
    }
    String reason = Identifiers.reasonToIgnore(name, isUnnamedFirst(column), words, known);
    if (!codes && marks.survey(column, words).fits() * 2L >= known && words.size() > 8) {
      warnings.warn(
          "mixed",
          name,
          "mixes numbers with other text, units or decimal marks, so it is "
              + (reason == null ? "read as labels" : "not used")
              + ". To use its numbers, give "
              + FileWarnings.typeFlag(name, "numeric")
              + ", with --missing or --decimal as needed.");
    }
    if (reason != null) {
      return new TypedColumn(ColumnSpelling.IGNORED, reason);
    }
    return new TypedColumn(
        LabelSpelling.found(words, true, name, warnings),
        codes ? "codes that repeat" : "text that repeats");
  }

  private NumberSpelling numeric(int column, NumberSurvey.NumberCounts numbers) {
    marks.warnIfGuessed(column, warnings);
    if (numbers.withoutUnit() > 0) {
      warnings.warn(
          "unit",
          scan.name(column),
          "has "
              + FileWarnings.quote(numbers.spelling().affixes().unit())
              + " on only some numbers; the "
              + numbers.withoutUnit()
              + " without it are read in the same unit.");
    }
    return numbers.spelling();
  }

  private DateSurvey survey(int column, DistinctTexts words) {
    return dates.computeIfAbsent(column, key -> new DateSurvey(words));
  }

  private boolean holdsDates(int column, DistinctTexts words) {
    int known = scan.cells(column).known();
    if (!survey(column, words).isDates(known) || Identifiers.areSeasons(words)) {
      return false;
    }
    // Eight digits are a date only on good evidence.
    String name = scan.name(column);
    return !NumberText.isDigits(words.text(0))
        || Identifiers.namesDates(name)
        || (words.size() >= 20 && !Identifiers.namesCodes(name));
  }

  private TypedColumn ofDates(int column, DistinctTexts words) {
    DateSurvey survey = survey(column, words);
    DateText.Order order = survey.order();
    String name = scan.name(column);
    if (order == null && !survey.isContradicted()) {
      order = survey.undecided().contains(".") ? DateText.Order.DMY : orderElsewhere();
      if (order != null) {
        warnings.warn(
            "order",
            name,
            "has dates like "
                + survey.undecided()
                + " that read both ways; they are read "
                + (order == DateText.Order.DMY ? "day" : "month")
                + " first, as "
                + (survey.undecided().contains(".")
                    ? "dates with points usually are"
                    : "the file's other dates are")
                + ". Settle it with "
                + orderFlags(name)
                + ".");
      }
    }
    DateSpelling spelling = order == null ? null : survey.spelling(order, false);
    if (spelling == null) {
      warnings.warn(
          "order",
          name,
          openOrder(survey) + ", so it is neither used nor filled. Give " + orderFlags(name) + ".");
      return new TypedColumn(
          ColumnSpelling.IGNORED, "dates whose day and month cannot be told apart");
    }
    return new TypedColumn(
        spelling,
        "dates such as "
            + spelling.write(spelling.example().parts().isEmpty() ? 49_500 : 1_706_659_200));
  }

  private static String openOrder(DateSurvey survey) {
    return survey.isContradicted()
        ? "has some dates with the day first and some with the month first"
        : "has dates like "
            + survey.undecided()
            + ", where either the day or the month may come first";
  }

  private static String orderFlags(String name) {
    return FileWarnings.typeFlag(name, "date:dmy")
        + " or "
        + FileWarnings.typeFlag(name, "date:mdy");
  }

  /** The order that the file's other date columns agree on. */
  private DateText.@Nullable Order orderElsewhere() {
    Set<DateText.Order> orders = EnumSet.noneOf(DateText.Order.class);
    for (int j = 0; j < scan.width(); j++) {
      DistinctTexts words = scan.cells(j).words();
      DateText.Order order =
          words != null && holdsDates(j, words) ? survey(j, words).order() : null;
      if (order != null && order != DateText.Order.YMD) {
        orders.add(order);
      }
    }
    return orders.size() == 1 ? orders.iterator().next() : null;
  }

  private ColumnSpelling declared(int column, DeclaredType kind) {
    ColumnCells cells = scan.cells(column);
    DistinctTexts words = cells.words();
    String name = scan.name(column);
    if (kind.type() == ColumnType.IGNORED) {
      return ColumnSpelling.IGNORED;
    }
    if (words == null) {
      marks.warnIfGuessed(column, warnings);
      return cells.spelling(marks.of(column));
    }
    if (kind.type().hasLabels()) {
      return kind.levels().isEmpty()
          ? LabelSpelling.found(words, false, name, warnings)
          : levels(name, words, kind);
    }
    if (kind.type() == ColumnType.NUMERIC) {
      NumberSurvey.NumberCounts numbers = marks.survey(column, words).read(marks.of(column));
      if (numbers.cells() == 0 && cells.known() > 0) {
        throw notOfType(name, words, "numbers");
      }
      return numeric(column, numbers);
    }
    DateSurvey survey = survey(column, words);
    DateText.Order order = kind.order() == null ? survey.order() : kind.order();
    if (order == null) {
      throw new DataException(
          warnings.column(name)
              + " "
              + openOrder(survey)
              + "; give "
              + orderFlags(name).replace("--type ", "the setting `type` ")
              + ".");
    }
    DateSpelling spelling =
        cells.known() == 0
            ? DateSpelling.iso(new double[0])
            : survey.spelling(order, kind.order() != null);
    if (spelling == null) {
      throw notOfType(name, words, "dates");
    }
    return spelling;
  }

  private LabelSpelling levels(String name, DistinctTexts words, DeclaredType kind) {
    LabelSpelling declared = LabelSpelling.of(kind.type(), kind.levels());
    List<String> labels = new ArrayList<>(kind.levels());
    int[] counts = new int[labels.size()];
    for (int word = 0; word < words.size(); word++) {
      double level = declared.read(words.text(word));
      if (Double.isNaN(level) && words.count(word) > 0) {
        throw new DataException(
            warnings.column(name)
                + " has the label "
                + FileWarnings.quote(words.text(word))
                + ", which is not among those "
                + kind.reason().replace("--type", "the setting `type`")
                + "; add it there, or give it to the setting `missing`.");
      }
      // Fills take the file's spelling of a level, not the option's.
      if (words.count(word) > 0 && words.count(word) > counts[(int) level]) {
        counts[(int) level] = words.count(word);
        labels.set((int) level, words.text(word));
      }
    }
    return LabelSpelling.of(kind.type(), labels);
  }

  private DataException notOfType(String name, DistinctTexts words, String type) {
    return new DataException(
        warnings.column(name)
            + " cannot be read as "
            + type
            + ": it has cells like "
            + FileWarnings.quote(words.text(0))
            + ". Give it another type with the setting `type`.");
  }
}
