package io.putback.report.chart;

import io.putback.report.page.Markup;
import io.putback.report.page.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What the colours of a chart stand for. */
public final class Legend {
  private final List<Map<String, String>> keys = new ArrayList<>();

  public Legend line(String style, String text) {
    keys.add(Map.of("style", style, "text", Wording.name(text)));
    return this;
  }

  public Legend area(String colour, String text) {
    return line("thick " + colour, text);
  }

  public Markup draw() {
    return Markup.of("legend", Map.of("keys", keys));
  }
}
