package io.putback.report.page;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * HTML that a template made. There is no way to make it from a string, and templates escape every
 * string, so users' text cannot become markup. A template takes it in as an empty section.
 */
public final class Markup implements Mustache.Lambda {
  public static final Markup NONE = new Markup("");

  /** Control characters, and those that would reverse the text around them. */
  private static final Pattern UNSEEN =
      Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069&&[^\\n\\t]]");

  private static final Map<String, Template> TEMPLATES =
      Stream.of(
              "bars",
              "box",
              "canvas",
              "card",
              "code",
              "figure",
              "grid",
              "legend",
              "list",
              "page",
              "paragraph",
              "plot",
              "section",
              "style",
              "table",
              "tile",
              "verdict")
          .collect(Collectors.toUnmodifiableMap(name -> name, Markup::compile));

  private final String html;

  private Markup(String html) {
    this.html = html;
  }

  /** Fills a template with strings, numbers, markup, and lists of those or of maps. */
  public static Markup of(String template, Map<String, ?> values) {
    return new Markup(Objects.requireNonNull(TEMPLATES.get(template), template).execute(values));
  }

  public static Markup join(Markup... parts) {
    return join(List.of(parts));
  }

  public static Markup join(List<Markup> parts) {
    return new Markup(parts.stream().map(Markup::html).collect(Collectors.joining()));
  }

  public String html() {
    return html;
  }

  public boolean isEmpty() {
    return html.isEmpty();
  }

  @Override
  public void execute(Template.Fragment empty, Writer out) throws IOException {
    out.write(html);
  }

  private static Template compile(String name) {
    try (InputStream in =
        Objects.requireNonNull(Markup.class.getResourceAsStream(name + ".mustache"), name)) {
      return Mustache.compiler()
          .emptyStringIsFalse(true)
          .withFormatter(value -> UNSEEN.matcher(value.toString()).replaceAll("\uFFFD"))
          .compile(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
