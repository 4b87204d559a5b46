package io.putback.rules;

import io.putback.api.ColumnType;
import io.putback.api.Table;
import io.putback.rules.keeping.RowWarnings;
import io.putback.rules.language.Condition;
import io.putback.rules.language.Condition.Junction;
import io.putback.rules.language.Condition.LabelTest;
import io.putback.rules.language.Condition.NumberTest;
import io.putback.rules.language.Condition.Sign;
import io.putback.rules.language.Expression;
import io.putback.rules.language.Rule;
import java.util.List;
import java.util.stream.Collectors;

/** Says a rule in a sentence, for someone who does not know the language. */
final class RuleWords {
  private RuleWords() {}

  static String of(Rule rule, Table schema) {
    if (rule instanceof Rule.Codes codes) {
      return "The numbers in '" + codes.column() + "' are codes, so a fill is one that exists.";
    }
    if (rule instanceof Rule.Dependency dependency) {
      return "Rows with the same '"
          + dependency.key()
          + "' have the same '"
          + dependency.column()
          + "'.";
    }
    if (rule instanceof Rule.NeverFalls counter) {
      return "'" + counter.column() + "' never falls as time goes on.";
    }
    if (rule instanceof Rule.Blanks blanks) {
      String where = blanks.when() == null ? "" : " where " + of(blanks.when(), schema);
      return "A blank in "
          + names(blanks.targets())
          + (!blanks.skip()
              ? " is a missing value" + where
              : blanks.when() == null
                  ? " is an answer, as an unticked box or the lack of a flag is"
                  : " does not apply" + where)
          + ".";
    }
    Rule.Constraint constraint = (Rule.Constraint) rule;
    return (constraint.when() == null ? "" : "Where " + of(constraint.when(), schema) + ", ")
        + of(constraint.then(), schema)
        + (constraint.within() > 0
            ? ", give or take " + new Expression.Constant(constraint.within()).text()
            : "")
        + ".";
  }

  private static String of(Condition condition, Table schema) {
    if (condition instanceof Junction junction) {
      return junction.parts().stream()
          .map(part -> of(part, schema))
          .collect(Collectors.joining(junction.all() ? " and " : " or "));
    }
    if (condition instanceof LabelTest test) {
      return "'"
          + test.column()
          + "' "
          + verb(test.sign(), isDate(test, schema))
          + " '"
          + test.label()
          + "'";
    }
    NumberTest test = (NumberTest) condition;
    if (isSum(test.left()) && test.left().columns().size() > 1) {
      return names(test.left().columns())
          + (test.sign() == Sign.EQUAL
              ? " add up to "
              : " add up to what " + verb(test.sign(), false) + " ")
          + of(test.right());
    }
    return of(test.left()) + " " + verb(test.sign(), isDate(test, schema)) + " " + of(test.right());
  }

  private static boolean isDate(Condition test, Table schema) {
    return test.columns().stream()
        .allMatch(name -> schema.has(name) && schema.column(name).type() == ColumnType.DATE);
  }

  private static String verb(Sign sign, boolean dates) {
    return switch (sign) {
      case EQUAL -> "is";
      case UNEQUAL -> "is not";
      case LESS -> dates ? "is before" : "is less than";
      case AT_MOST -> dates ? "is not after" : "is at most";
      case AT_LEAST -> dates ? "is not before" : "is at least";
      case GREATER -> dates ? "is after" : "is more than";
    };
  }

  private static String of(Expression expression) {
    if (!isSum(expression)) {
      return expression.text();
    }
    return (expression instanceof Expression.Variable ? "" : "the sum of ")
        + names(expression.columns());
  }

  private static boolean isSum(Expression expression) {
    return expression instanceof Expression.Variable
        || (expression instanceof Expression.Operation sum
            && sum.sign() == '+'
            && sum.right() instanceof Expression.Variable last
            && !sum.left().columns().contains(last.name())
            && isSum(sum.left()));
  }

  private static String names(List<String> columns) {
    return RowWarnings.listed(
        columns.stream().map(name -> "'" + name + "'").toList(), columns.size());
  }
}
