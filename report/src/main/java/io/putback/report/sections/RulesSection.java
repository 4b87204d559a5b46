package io.putback.report.sections;

import io.putback.pipeline.TableRule;
import io.putback.report.page.Markup;
import io.putback.report.page.PageParts;
import io.putback.report.page.Wording;
import java.util.List;

/** A table's rules, in the language that they are given in and in plain words. */
public final class RulesSection {
  private static final int MOST_RULES = 100;

  private RulesSection() {}

  /** Nothing if there is no rule. */
  public static Markup of(List<TableRule> rules) {
    if (rules.isEmpty()) {
      return Markup.NONE;
    }
    List<List<String>> rows =
        rules.stream()
            .limit(MOST_RULES)
            .map(
                rule ->
                    List.of(
                        rule.text(),
                        rule.words(),
                        rule.found() ? "found" : "given",
                        Wording.count(rule.broken())))
            .toList();
    return PageParts.section(
        "Rules that fills keep",
        PageParts.table(List.of("rule", "meaning", "source", "known rows that break it"), 1, rows),
        PageParts.limit(rows.size(), rules.size(), "first rules"));
  }
}
