package io.putback.rules.language;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One statement about a table. It is immutable, and its {@link #text} says all of it. */
public sealed interface Rule {
  /**
   * Reads a rule.
   *
   * @throws io.putback.api.OptionException naming the place of a mistake
   */
  static Rule parse(String text) {
    return RuleParser.rule(text);
  }

  /** The text that {@link #parse} reads as this rule. */
  String text();

  /** The columns that it names, each once, in order of appearance. */
  List<String> columns();

  private static String prefix(@Nullable Condition when) {
    return when == null ? "" : "if " + when.text() + " then ";
  }

  private static List<String> named(@Nullable Condition when, List<String> others) {
    return Stream.concat(when == null ? Stream.empty() : when.columns().stream(), others.stream())
        .distinct()
        .toList();
  }

  /**
   * {@code if WHEN then THEN}, or {@code THEN} for every row.
   *
   * @param within how far the sides of an equation may differ; 0 if only by rounding
   */
  record Constraint(@Nullable Condition when, Condition then, double within) implements Rule {
    @Override
    public String text() {
      return prefix(when)
          + then.text()
          + (within > 0 ? " within " + new Expression.Constant(within).text() : "");
    }

    @Override
    public List<String> columns() {
      return named(when, then.columns());
    }
  }

  /**
   * {@code skip a, b} or {@code fill a, b}: whether those blanks are holes, in some rows or all.
   */
  record Blanks(@Nullable Condition when, boolean skip, List<String> targets) implements Rule {
    @Override
    public String text() {
      return prefix(when)
          + (skip ? "skip " : "fill ")
          + targets.stream().map(Tokens::spell).collect(Collectors.joining(", "));
    }

    @Override
    public List<String> columns() {
      return named(when, targets);
    }
  }

  /** {@code codes a}: its numbers are names, so that a fill is one that exists. */
  record Codes(String column) implements Rule {
    @Override
    public String text() {
      return "codes " + Tokens.spell(column);
    }

    @Override
    public List<String> columns() {
      return List.of(column);
    }
  }

  /** {@code key fixes a}: rows with one key have one value of a (a functional dependency). */
  record Dependency(String key, String column) implements Rule {
    @Override
    public String text() {
      return Tokens.spell(key) + " fixes " + Tokens.spell(column);
    }

    @Override
    public List<String> columns() {
      return Stream.of(key, column).distinct().toList();
    }
  }

  /** {@code a never falls}: a counter, along the table's time. */
  record NeverFalls(String column) implements Rule {
    @Override
    public String text() {
      return Tokens.spell(column) + " never falls";
    }

    @Override
    public List<String> columns() {
      return List.of(column);
    }
  }
}
