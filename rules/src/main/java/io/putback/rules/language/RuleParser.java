package io.putback.rules.language;

import io.putback.api.OptionException;
import io.putback.rules.language.Condition.Junction;
import io.putback.rules.language.Condition.LabelTest;
import io.putback.rules.language.Condition.NumberTest;
import io.putback.rules.language.Condition.Sign;
import io.putback.rules.language.Expression.Constant;
import io.putback.rules.language.Expression.Operation;
import io.putback.rules.language.Expression.Operator;
import io.putback.rules.language.Expression.Variable;
import io.putback.rules.language.Tokens.Token;
import io.putback.rules.language.Tokens.TokenType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads rules by recursive descent. It builds trees and evaluates nothing.
 *
 * <pre>{@code
 * rule       = "codes" name | name "fixes" name | name "never falls" | ["if" condition "then"] action
 * action     = ("skip" | "fill") name {"," name} | condition ["within" number]
 * condition  = all {"or" all};  all = test {"and" test}
 * test       = "(" condition ")" | name sign label | label sign name | sum sign sum {sign sum}
 * sum        = product {("+" | "-") product};  product = signed {("*" | "/") signed}
 * signed     = "-" signed | operand ["^" signed]
 * operand    = number | name | function "(" sum {"," sum} ")" | "(" sum ")"
 * }</pre>
 */
public final class RuleParser {
  static final int MOST_NESTED = 40;

  private final Tokens tokens;
  private int next;
  private int depth;

  private RuleParser(String subject, String text) {
    tokens = new Tokens(subject, text);
  }

  static Rule rule(String text) {
    RuleParser parser = new RuleParser("rule", text);
    Rule rule = parser.ended(parser.statement());
    if (rule.columns().isEmpty()) {
      throw parser.tokens.refusal(0, "it names no column");
    }
    return rule;
  }

  static Expression expression(String text) {
    RuleParser parser = new RuleParser("expression", text);
    return parser.ended(parser.sum());
  }

  /** The error for a rule that can be read, pointing at the first use of a name or a label. */
  public static OptionException refusal(String rule, String word, String reason) {
    Tokens tokens = new Tokens("rule", rule);
    int i = 0;
    while (tokens.get(i).type() != TokenType.END && !tokens.get(i).text().equals(word)) {
      i++;
    }
    return tokens.refusal(
        tokens.get(i).type() == TokenType.END ? 0 : tokens.get(i).start(), reason);
  }

  private <T> T ended(T result) {
    if (peek(0).type() != TokenType.END) {
      throw refusal(
          peek(0).isName()
              ? "a sign was expected; put a name with spaces in `backticks`"
              : "nothing more was expected");
    }
    return result;
  }

  private Rule statement() {
    if (peek(1).isName() && peek(2).type() == TokenType.END && take("codes")) {
      return new Rule.Codes(name());
    }
    if (peek(0).isName() && !peek(0).is("if") && (peek(1).is("fixes") || peek(1).is("never"))) {
      String first = name();
      if (take("fixes")) {
        return new Rule.Dependency(first, name());
      }
      expect("never");
      expect("falls");
      return new Rule.NeverFalls(first);
    }
    Condition when = null;
    if (take("if")) {
      when = condition();
      expect("then");
    }
    return action(when);
  }

  private Rule action(@Nullable Condition when) {
    if ((peek(0).is("skip") || peek(0).is("fill"))
        && (peek(1).isName() || peek(1).type() == TokenType.END)) {
      boolean skip = tokens.get(next++).is("skip");
      List<String> names = new ArrayList<>();
      do {
        names.add(name());
      } while (take(","));
      return new Rule.Blanks(when, skip, List.copyOf(names));
    }
    Condition then = condition();
    if (!peek(0).is("within")) {
      return new Rule.Constraint(when, then, 0);
    }
    if (!(then instanceof NumberTest test) || test.sign() != Sign.EQUAL) {
      throw refusal("'within' follows one equation");
    }
    next++;
    return new Rule.Constraint(when, then, number());
  }

  private Condition condition() {
    List<Condition> any = new ArrayList<>();
    do {
      List<Condition> all = new ArrayList<>();
      do {
        all.add(test());
      } while (take("and"));
      any.add(Junction.of(true, all));
    } while (take("or"));
    return Junction.of(false, any);
  }

  private Condition test() {
    if (peek(0).is("(") && enclosesSign()) {
      return enclosed(this::condition);
    }
    if (peek(0).type() == TokenType.LABEL) {
      String label = tokens.get(next++).text();
      Sign sign = sign();
      return new LabelTest(name(), sign.mirrored(), label);
    }
    if (peek(0).isName() && signOf(peek(1)) != null && peek(2).type() == TokenType.LABEL) {
      return new LabelTest(name(), sign(), tokens.get(next++).text());
    }
    List<Condition> chain = new ArrayList<>();
    Expression left = sum();
    do {
      Sign sign = sign();
      Expression right = sum();
      chain.add(new NumberTest(left, sign, right));
      left = right;
    } while (signOf(peek(0)) != null);
    return Junction.of(true, chain);
  }

  /** Tells the brackets of a condition from those of arithmetic. */
  private boolean enclosesSign() {
    for (int ahead = 1, open = 1; open > 0 && peek(ahead).type() != TokenType.END; ahead++) {
      if (signOf(peek(ahead)) != null) {
        return true;
      }
      open += peek(ahead).is("(") ? 1 : peek(ahead).is(")") ? -1 : 0;
    }
    return false;
  }

  private Sign sign() {
    Sign sign = signOf(peek(0));
    if (sign == null) {
      throw refusal(
          "one of = != < <= >= > was expected"
              + (peek(0).isName() ? "; put a name with spaces in `backticks`" : ""));
    }
    next++;
    return sign;
  }

  private static @Nullable Sign signOf(Token token) {
    for (Sign sign : Sign.values()) {
      if (token.is(sign.text())) {
        return sign;
      }
    }
    return token.is("==") ? Sign.EQUAL : token.is("<>") ? Sign.UNEQUAL : null;
  }

  private Expression sum() {
    Expression sum = product();
    while (peek(0).is("+") || peek(0).is("-")) {
      sum = new Operation(sum, tokens.get(next++).text().charAt(0), product());
    }
    return sum;
  }

  private Expression product() {
    Expression product = signed();
    while (peek(0).is("*") || peek(0).is("/")) {
      product = new Operation(product, tokens.get(next++).text().charAt(0), signed());
    }
    return product;
  }

  private Expression signed() {
    if (take("-")) {
      Expression of = nested(this::signed);
      return of instanceof Constant constant
          ? new Constant(0 - constant.number())
          : new Expression.Negation(of);
    }
    Expression base = operand();
    return take("^") ? new Operation(base, '^', nested(this::signed)) : base;
  }

  private Expression operand() {
    Token token = peek(0);
    if (token.type() == TokenType.NUMBER) {
      return new Constant(number());
    }
    if (token.is("(")) {
      return enclosed(this::sum);
    }
    if (token.type() == TokenType.LABEL) {
      throw refusal(
          "a label can only be compared with a column; a column's name takes `backticks`");
    }
    if (!token.isName() || token.is("then")) {
      throw refusal("a column or a number was expected");
    }
    return token.type() == TokenType.WORD && peek(1).is("(") ? call() : new Variable(name());
  }

  private Expression call() {
    for (Operator function : Operator.values()) {
      if (take(function.text())) {
        boolean several = function == Operator.MIN || function == Operator.MAX;
        return new Expression.Call(function, enclosed(() -> arguments(several)));
      }
    }
    throw refusal("the functions are log, exp, sqrt, abs, min and max");
  }

  private List<Expression> arguments(boolean several) {
    List<Expression> arguments = new ArrayList<>();
    do {
      arguments.add(sum());
    } while (several && take(","));
    return List.copyOf(arguments);
  }

  private <T> T enclosed(Supplier<T> part) {
    expect("(");
    T result = nested(part);
    expect(")");
    return result;
  }

  private <T> T nested(Supplier<T> part) {
    if (++depth > MOST_NESTED) {
      throw refusal("it is nested more than " + MOST_NESTED + " deep");
    }
    T result = part.get();
    depth--;
    return result;
  }

  private double number() {
    double number =
        peek(0).type() == TokenType.NUMBER ? Double.parseDouble(peek(0).text()) : Double.NaN;
    if (!Double.isFinite(number)) {
      throw refusal("a number of at most 1e308 was expected");
    }
    next++;
    return number;
  }

  private String name() {
    if (!peek(0).isName()) {
      throw refusal("a column was expected");
    }
    return tokens.get(next++).text();
  }

  private Token peek(int ahead) {
    return tokens.get(next + ahead);
  }

  private boolean take(String plain) {
    boolean there = peek(0).is(plain);
    next += there ? 1 : 0;
    return there;
  }

  private void expect(String plain) {
    if (!take(plain)) {
      throw refusal("'" + plain + "' was expected");
    }
  }

  private OptionException refusal(String reason) {
    return tokens.refusal(peek(0).start(), reason);
  }
}
