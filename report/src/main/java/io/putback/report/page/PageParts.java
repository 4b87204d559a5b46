package io.putback.report.page;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The parts that pages are laid out from. A part with nothing in it is left out, heading and all.
 */
public final class PageParts {
  private static final int MOST_NAMES = 20;
  private static final int MOST_ITEMS = 40;
  private static final int LONGEST_SENTENCE = 2000;

  private PageParts() {}

  public static String page(String kind, String title, Markup... body) {
    return Markup.of(
            "page",
            Map.of(
                "kind",
                kind,
                "title",
                title,
                "style",
                Markup.of("style", Map.of()),
                "body",
                Markup.join(body)))
        .html();
  }

  public static Markup section(String title, Markup... body) {
    return around("section", "title", title, Markup.join(body));
  }

  public static Markup card(String title, Markup... body) {
    return around("card", "title", Wording.name(title), Markup.join(body));
  }

  /** Small figures, as many to a line as fit. */
  public static Markup gallery(List<Markup> figures) {
    return around("box", "style", "gallery", Markup.join(figures));
  }

  /** Larger figures, two to a line if they fit. */
  public static Markup pairs(List<Markup> figures) {
    return around("box", "style", "pair", Markup.join(figures));
  }

  public static Markup figure(String title, String caption, Markup... body) {
    return Markup.of(
        "figure",
        Map.of(
            "title",
            Wording.clip(title, 300),
            "caption",
            Wording.clip(caption, LONGEST_SENTENCE),
            "body",
            Markup.join(body)));
  }

  public static Markup lead(String text) {
    return paragraph("lead", text);
  }

  public static Markup text(String text) {
    return paragraph("text", text);
  }

  public static Markup note(String text) {
    return paragraph("note", text);
  }

  /** Says so if only some of the things are shown; {@code which} follows "the 20". */
  public static Markup limit(int shown, int total, String which) {
    return shown < total
        ? note(
            "Showing the "
                + Wording.count(shown)
                + " "
                + which
                + ", out of "
                + Wording.count(total)
                + ".")
        : Markup.NONE;
  }

  public static Markup code(String text) {
    return text.isEmpty() ? Markup.NONE : Markup.of("code", Map.of("text", text));
  }

  public static Markup warnings(List<String> warnings) {
    return warnings.isEmpty()
        ? Markup.NONE
        : Markup.of(
            "list",
            Map.of("style", "warnings", "items", first(warnings, MOST_ITEMS, LONGEST_SENTENCE)));
  }

  public static Markup tiles(Markup... tiles) {
    return around("box", "style", "tiles", Markup.join(tiles));
  }

  public static Markup tile(String figure, String caption) {
    return Markup.of("tile", Map.of("figure", figure, "caption", caption));
  }

  public static Markup verdicts(List<Markup> verdicts) {
    return around("box", "style", "verdicts", Markup.join(verdicts));
  }

  /** Some columns or methods, and what to make of them. */
  public static Markup verdict(String colour, String title, String reason, List<String> names) {
    return names.isEmpty()
        ? Markup.NONE
        : Markup.of(
            "verdict",
            Map.of(
                "tone",
                colour,
                "title",
                title,
                "reason",
                reason,
                "names",
                first(names, MOST_NAMES, Wording.LONGEST_NAME)));
  }

  /** A table whose last {@code figures} columns are set to the right. */
  public static Markup table(List<String> headings, int figures, List<List<String>> rows) {
    return rows.isEmpty()
        ? Markup.NONE
        : Markup.of(
            "table",
            Map.of(
                "headings",
                cells(headings, figures),
                "rows",
                rows.stream().map(row -> Map.of("cells", cells(row, figures))).toList()));
  }

  private static List<Map<String, String>> cells(List<String> row, int figures) {
    return IntStream.range(0, row.size())
        .mapToObj(
            j ->
                Map.of(
                    "text",
                    Wording.clip(row.get(j), 300),
                    "style",
                    j >= row.size() - figures
                        ? "number"
                        : row.get(j).length() > 24 ? "long" : "short"))
        .toList();
  }

  private static List<String> first(List<String> texts, int most, int longest) {
    return Stream.concat(
            texts.stream().limit(most).map(text -> Wording.clip(text, longest)),
            texts.size() > most
                ? Stream.of("and " + Wording.count(texts.size() - most) + " more")
                : Stream.empty())
        .toList();
  }

  private static Markup paragraph(String style, String text) {
    return text.isEmpty()
        ? Markup.NONE
        : Markup.of(
            "paragraph", Map.of("style", style, "text", Wording.clip(text, LONGEST_SENTENCE)));
  }

  private static Markup around(String template, String key, String value, Markup body) {
    return body.isEmpty() ? Markup.NONE : Markup.of(template, Map.of(key, value, "body", body));
  }
}
