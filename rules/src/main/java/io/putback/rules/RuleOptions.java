package io.putback.rules;

import io.putback.rules.language.Rule;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the user says of a table's rules. It is immutable.
 *
 * @param given rules as they were typed
 * @param dropped rules not to use if they are found
 * @param skipping whether blanks that are found not to apply are left, and not only warned of
 * @param found the rules that were found in another table, to use in place of a search
 */
public record RuleOptions(
    List<String> given,
    List<Rule> dropped,
    boolean discovery,
    boolean skipping,
    Optional<List<Rule>> found) {
  public static final RuleOptions USUAL =
      new RuleOptions(List.of(), List.of(), true, false, Optional.empty());

  /** Refuses at once a rule that cannot be read. */
  public RuleOptions with(String rule) {
    Rule.parse(rule);
    return new RuleOptions(
        Stream.concat(given.stream(), Stream.of(rule)).toList(),
        dropped,
        discovery,
        skipping,
        found);
  }

  public RuleOptions without(String rule) {
    return new RuleOptions(
        given,
        Stream.concat(dropped.stream(), Stream.of(Rule.parse(rule))).toList(),
        discovery,
        skipping,
        found);
  }

  public RuleOptions withDiscovery(boolean on) {
    return new RuleOptions(given, dropped, on, skipping, found);
  }

  public RuleOptions withSkipping(boolean on) {
    return new RuleOptions(given, dropped, discovery, on, found);
  }

  public RuleOptions withFound(List<Rule> rules) {
    return new RuleOptions(given, dropped, discovery, skipping, Optional.of(rules));
  }
}
