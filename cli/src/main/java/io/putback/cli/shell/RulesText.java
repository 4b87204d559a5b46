package io.putback.cli.shell;

import io.putback.pipeline.TableRule;
import java.util.List;

/** Lists a table's rules, in the language that {@code --rule} takes. */
public final class RulesText {
  private static final int MOST_LINES = 30;

  private RulesText() {}

  /** Lines of their own; nothing if there is no rule. */
  public static String of(List<TableRule> rules) {
    StringBuilder text = new StringBuilder();
    for (boolean found : new boolean[] {false, true}) {
      List<TableRule> own = rules.stream().filter(rule -> rule.found() == found).toList();
      if (!own.isEmpty()) {
        text.append(
            found
                ? "Rules found, which fills keep (--drop-rule RULE turns one off):\n"
                : "Rules given:\n");
      }
      for (TableRule rule : own.subList(0, Math.min(MOST_LINES, own.size()))) {
        text.append(TextTable.wrap(rule.text(), "  "));
        if (rule.broken() > 0) {
          text.append("    (broken by ")
              .append(rule.broken())
              .append(rule.broken() == 1 ? " known row)\n" : " known rows)\n");
        }
      }
      if (own.size() > MOST_LINES) {
        text.append("  and ")
            .append(own.size() - MOST_LINES)
            .append(" more, which the JSON lists.\n");
      }
    }
    return text.toString();
  }
}
