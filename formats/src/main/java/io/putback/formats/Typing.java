package io.putback.formats;

import io.putback.api.ColumnType;
import io.putback.api.DataException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives each column of a scanned text its type and spelling. */
final class Typing {
  private final Scan scan;
  private final ReadOptions options;
  private final Notes notes;
  private final DecimalMarks marks;
  private final Map<Integer, DateSurvey> dates = new HashMap<>();

  Typing(Scan scan, ReadOptions options, Notes notes) {
    this.scan = scan;
    this.options = options;
    this.notes = notes;
    marks = new DecimalMarks(scan, options.dialect().decimal());
    scan.keepText(
        j ->
            DecimalMarks.conflicts(scan.cells(j), marks.of(j))
                || (kind(j) == null && mayBeCodesOrDates(j)));
  }

  /** The decimal mark of a column that was spelled so in the training file. */
  char markAfterTraining(int column, NumberSpelling trained, Notes warnings) {
    return marks.afterTraining(column, trained, warnings);
  }

  private @Nullable Kind kind(int column) {
    return options.kinds().get(scan.name(column));
  }

  private boolean mayBeCodesOrDates(int column) {
    ColumnCells cells = scan.cells(column);
    return (cells.isWhole() || cells.isWholeWithPoint(scan.rows()))
        && (Identifiers.namesCodes(scan.name(column))
            || (cells.isWhole()
                && cells.stream(scan.rows())
                    .noneMatch(value -> value < 18_000_101 || value > 22_001_231)));
  }

  Typed type(int column) {
    Kind kind = kind(column);
    if (kind != null) {
      return new Typed(declared(column, kind), kind.reason());
    }
    ColumnCells cells = scan.cells(column);
    Words words = cells.words();
    if (scan.isMargin(column)) {
      return new Typed(Spelling.IGNORED, "no name and few cells");
    }
    if (cells.known() == 0) {
      return new Typed(cells.spelling(marks.of(column)), "no known cell");
    }
    if (words != null) {
      return ofText(column, words);
    }
    if (cells.isWhole()
        && Identifiers.countsRows(
            scan.name(column), isUnnamedFirst(column), cells.values()::get, scan.rows())) {
      return new Typed(Spelling.IGNORED, "row numbers");
    }
    marks.warnIfGuessed(column, notes);
    return new Typed(
        cells.spelling(marks.of(column)), cells.isWhole() ? "whole numbers" : "numbers");
  }

  private boolean isUnnamedFirst(int column) {
    return column == 0 && scan.width() > 1 && scan.text().layout().isUnnamed(0);
  }

  private Typed ofText(int column, Words words) {
    String name = scan.name(column);
    int known = scan.cells(column).known();
    if (holdsDates(column, words)) {
      return ofDates(column, words);
    }
    NumberSurvey.Result numbers = marks.survey(column, words).read(marks.of(column));
    boolean codes =
        numbers.cells() > 0
            && (Identifiers.areCodes(words)
                || (Identifiers.namesCodes(name)
                    && Identifiers.areWhole(words, numbers.spelling())));
    if (numbers.isNumeric() && !codes) {
      return new Typed(
          numeric(column, numbers),
          "numbers such as "
              + numbers.spelling().write(1234)
              + (numbers.strayCells() > 0 ? ", and " + numbers.strayCells() + " other cells" : ""));
    }
    String reason = Identifiers.reasonToIgnore(name, isUnnamedFirst(column), words, known);
    if (!codes && marks.survey(column, words).fits() * 2L >= known && words.size() > 8) {
      notes.warn(
          "mixed",
          name,
          "mixes numbers with other text, units or decimal marks, so it is "
              + (reason == null ? "read as labels" : "not used")
              + ". To use its numbers, give "
              + Notes.typeFlag(name, "numeric")
              + ", with --missing or --decimal as needed.");
    }
    if (reason != null) {
      return new Typed(Spelling.IGNORED, reason);
    }
    return new Typed(
        LabelSpelling.found(words, true, name, notes),
        codes ? "codes that repeat" : "text that repeats");
  }

  private NumberSpelling numeric(int column, NumberSurvey.Result numbers) {
    marks.warnIfGuessed(column, notes);
    if (numbers.undressed() > 0) {
      notes.warn(
          "unit",
          scan.name(column),
          "has "
              + Notes.quote(numbers.spelling().dress().unit())
              + " on only some numbers; the "
              + numbers.undressed()
              + " without it are read in the same unit.");
    }
    return numbers.spelling();
  }

  private DateSurvey survey(int column, Words words) {
    return dates.computeIfAbsent(column, key -> new DateSurvey(words));
  }

  private boolean holdsDates(int column, Words words) {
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

  private Typed ofDates(int column, Words words) {
    DateSurvey survey = survey(column, words);
    DateText.Order order = survey.order();
    String name = scan.name(column);
    if (order == null && !survey.isContradicted()) {
      order = survey.undecided().contains(".") ? DateText.Order.DMY : orderElsewhere();
      if (order != null) {
        notes.warn(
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
      notes.warn(
          "order",
          name,
          openOrder(survey) + ", so it is neither used nor filled. Give " + orderFlags(name) + ".");
      return new Typed(Spelling.IGNORED, "dates whose day and month cannot be told apart");
    }
    return new Typed(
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
    return Notes.typeFlag(name, "date:dmy") + " or " + Notes.typeFlag(name, "date:mdy");
  }

  /** The order that the file's other date columns agree on. */
  private DateText.@Nullable Order orderElsewhere() {
    Set<DateText.Order> orders = EnumSet.noneOf(DateText.Order.class);
    for (int j = 0; j < scan.width(); j++) {
      Words words = scan.cells(j).words();
      DateText.Order order =
          words != null && holdsDates(j, words) ? survey(j, words).order() : null;
      if (order != null && order != DateText.Order.YMD) {
        orders.add(order);
      }
    }
    return orders.size() == 1 ? orders.iterator().next() : null;
  }

  private Spelling declared(int column, Kind kind) {
    ColumnCells cells = scan.cells(column);
    Words words = cells.words();
    String name = scan.name(column);
    if (kind.type() == ColumnType.IGNORED) {
      return Spelling.IGNORED;
    }
    if (words == null) {
      marks.warnIfGuessed(column, notes);
      return cells.spelling(marks.of(column));
    }
    if (kind.type().hasLabels()) {
      return kind.levels().isEmpty()
          ? LabelSpelling.found(words, false, name, notes)
          : levels(name, words, kind);
    }
    if (kind.type() == ColumnType.NUMERIC) {
      NumberSurvey.Result numbers = marks.survey(column, words).read(marks.of(column));
      if (numbers.cells() == 0 && cells.known() > 0) {
        throw notOfType(name, words, "numbers");
      }
      return numeric(column, numbers);
    }
    DateSurvey survey = survey(column, words);
    DateText.Order order = kind.order() == null ? survey.order() : kind.order();
    if (order == null) {
      throw new DataException(
          "Column "
              + Notes.quote(name)
              + " of "
              + notes.file()
              + " "
              + openOrder(survey)
              + "; give "
              + orderFlags(name)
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

  private LabelSpelling levels(String name, Words words, Kind kind) {
    LabelSpelling declared = LabelSpelling.of(kind.type(), kind.levels());
    List<String> labels = new ArrayList<>(kind.levels());
    int[] counts = new int[labels.size()];
    for (int word = 0; word < words.size(); word++) {
      double level = declared.read(words.text(word));
      if (Double.isNaN(level) && words.count(word) > 0) {
        throw new DataException(
            "Column "
                + Notes.quote(name)
                + " of "
                + notes.file()
                + " has the label "
                + Notes.quote(words.text(word))
                + ", which is not among those "
                + kind.reason()
                + "; add it there, or give it to --missing.");
      }
      // Fills take the file's spelling of a level, not the option's.
      if (words.count(word) > 0 && words.count(word) > counts[(int) level]) {
        counts[(int) level] = words.count(word);
        labels.set((int) level, words.text(word));
      }
    }
    return LabelSpelling.of(kind.type(), labels);
  }

  private DataException notOfType(String name, Words words, String type) {
    return new DataException(
        "Column "
            + Notes.quote(name)
            + " of "
            + notes.file()
            + " cannot be read as "
            + type
            + ": it has cells like "
            + Notes.quote(words.text(0))
            + ". Give it another --type.");
  }
}
