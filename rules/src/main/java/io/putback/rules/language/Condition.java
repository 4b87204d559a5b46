package io.putback.rules.language;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Something that is true or false of a row. */
public sealed interface Condition {
  /** The text that a rule reads as this condition. */
  String text();

  /** The columns that it names, each once, in order of appearance. */
  List<String> columns();

  /** The signs of comparison. */
  enum Sign {
    EQUAL("="),
    UNEQUAL("!="),
    LESS("<"),
    AT_MOST("<="),
    AT_LEAST(">="),
    GREATER(">");

    private final String text;

    Sign(String text) {
      this.text = text;
    }

    /** The sign in a rule. */
    public String text() {
      return text;
    }

    /** The sign that holds just where this one does not. */
    public Sign negated() {
      return switch (this) {
        case EQUAL -> UNEQUAL;
        case UNEQUAL -> EQUAL;
        case LESS -> AT_LEAST;
        case AT_MOST -> GREATER;
        case AT_LEAST -> LESS;
        case GREATER -> AT_MOST;
      };
    }

    /** The sign that says the same with the sides exchanged. */
    public Sign mirrored() {
      return switch (this) {
        case EQUAL, UNEQUAL -> this;
        case LESS -> GREATER;
        case AT_MOST -> AT_LEAST;
        case AT_LEAST -> AT_MOST;
        case GREATER -> LESS;
      };
    }

    /** Whether it holds when the left side exceeds the right by this much, give or take. */
    public boolean holds(double excess, double tolerance) {
      return switch (this) {
        case EQUAL -> Math.abs(excess) <= tolerance;
        case UNEQUAL -> Math.abs(excess) > tolerance;
        case LESS -> excess < -tolerance;
        case AT_MOST -> excess <= tolerance;
        case AT_LEAST -> excess >= -tolerance;
        case GREATER -> excess > tolerance;
      };
    }
  }

  /** Two numbers compared. */
  record NumberTest(Expression left, Sign sign, Expression right) implements Condition {
    @Override
    public String text() {
      return left.text() + " " + sign.text() + " " + right.text();
    }

    @Override
    public List<String> columns() {
      return Stream.concat(left.columns().stream(), right.columns().stream()).distinct().toList();
    }
  }

  /** A column compared with a label or a date, which stands in quotes. */
  record LabelTest(String column, Sign sign, String label) implements Condition {
    @Override
    public String text() {
      return Tokens.spell(column) + " " + sign.text() + " " + Tokens.quote(label, '\'');
    }

    @Override
    public List<String> columns() {
      return List.of(column);
    }
  }

  /** Two or more conditions, of which all must hold, or else any one. */
  record Junction(boolean all, List<Condition> parts) implements Condition {
    /** The junction, or its only part. */
    public static Condition of(boolean all, List<Condition> parts) {
      List<Condition> flat =
          parts.stream()
              .flatMap(
                  part ->
                      part instanceof Junction inner && inner.all == all
                          ? inner.parts.stream()
                          : Stream.of(part))
              .toList();
      return flat.size() == 1 ? flat.get(0) : new Junction(all, flat);
    }

    @Override
    public String text() {
      return parts.stream()
          .map(part -> all && part instanceof Junction ? "(" + part.text() + ")" : part.text())
          .collect(Collectors.joining(all ? " and " : " or "));
    }

    @Override
    public List<String> columns() {
      return parts.stream().flatMap(part -> part.columns().stream()).distinct().toList();
    }
  }
}
