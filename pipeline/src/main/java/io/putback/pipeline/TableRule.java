package io.putback.pipeline;

import io.putback.rules.CheckedRule;
import io.putback.rules.language.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A rule that a table's fills keep.
 *
 * @param text the rule, as {@link Pipeline#withRule} takes it
 * @param words what it says, in a plain sentence
 * @param found whether it was found in the table, and not given
 * @param broken the number of known rows that break it
 */
public record TableRule(String text, String words, boolean found, int broken) {
  static TableRule of(CheckedRule rule) {
    return new TableRule(
        rule.rule().text(), rule.words(), rule.found(), rule.compliance().broken());
  }

  /** The columns that it names. */
  public List<String> columns() {
    return Rule.parse(text).columns();
  }

  /** The columns in which it leaves blanks. */
  public List<String> skipped() {
    return Rule.parse(text) instanceof Rule.Blanks blanks && blanks.skip()
        ? blanks.targets()
        : List.of();
  }

  /**
   * For each column with blanks that some rules left, a warning: how many, why, and how to fill
   * them.
   */
  public static List<String> warningsOfBlanks(List<TableRule> rules, Map<String, Long> counts) {
    List<String> warnings = new ArrayList<>();
    counts.forEach(
        (column, count) -> {
          List<TableRule> own =
              count == 0
                  ? List.of()
                  : rules.stream().filter(rule -> rule.skipped().contains(column)).toList();
          if (!own.isEmpty()) {
            String fill = new Rule.Blanks(null, false, List.of(column)).text();
            warnings.add(
                count
                    + (count == 1 ? " blank of '" : " blanks of '")
                    + column
                    + (count == 1 ? "' is" : "' are")
                    + " left on purpose. "
                    + own.stream().map(TableRule::words).collect(Collectors.joining(" "))
                    + (own.stream().allMatch(TableRule::found)
                        ? " If they are missing values, give --rule '"
                            + fill.replace("'", "'\\''")
                            + "'."
                        : " To fill them, leave out the rule \"" + own.get(0).text + "\"."));
          }
        });
    return warnings;
  }
}
