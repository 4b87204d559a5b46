package io.putback.rules.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.OptionException;
import io.putback.rules.language.Expression.Operator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RuleParserTest {
  private static final List<String> NAMES = List.of("a", "two words", "if", "tick`s", "log", "é.1");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 + 2 * 3 | 7",
        "8 - 3 - 2 | 3",
        "8 / 4 / 2 | 1",
        "2^3^2 | 512",
        "-2^2 | -4",
        "2^-1 | 0.5",
        "a / (200 / 100)^2 | 20",
        "max(1, a, 3) - min(4, abs(-2)) | 78",
        "sqrt(exp(log(16))) + 1.5e1 | 19"
      })
  void arithmeticFollowsTheUsualPrecedence(String text, double expected) {
    assertEquals(expected, Expression.parse(text).bind(name -> 0).value(new double[] {80}), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bmi = weight / (height / 100)^2",
        "car + bus + foot = total",
        "a = b + c within 0.5",
        "if claims = 0 then amount = 0",
        "if (a = 'it''s' or b != 'x') and (c + 1) * 2 < 3 then skip `per day`, d",
        "fill remark",
        "codes job",
        "zip fixes town",
        "meter never falls",
        "`skip` = `if` + 1"
      })
  void aRuleIsWrittenAsItWasRead(String text) {
    assertEquals(text, Rule.parse(text).text());
  }

  @Test
  void otherSpellingsMeanTheSame() {
    assertEquals(Rule.parse("a <= b and b < c"), Rule.parse("a<=b<c"));
    assertEquals(Rule.parse("a > 'x' or b != 1"), Rule.parse("(\"x\" < a) or ((b <> 1))"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "a = b + | at its end: a column or a number",
        "a = b $ c | character 7",
        "net pay = 3 | character 5",
        "a = exec(b) | character 5",
        "a = log(b, c) | character 10",
        "if a = 1 b = 2 | 'then' was expected",
        "a = 'x | never closed",
        "a < b within 1 | one equation",
        "a = 1e999 | at most 1e308",
        "1 = 1 | names no column"
      })
  void aMistakeIsPointedAt(String text, String expected) {
    String message = assertThrows(OptionException.class, () -> Rule.parse(text)).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void nestingAndLengthAreLimited() {
    for (String text :
        List.of(
            "a = " + "(".repeat(100) + "b" + ")".repeat(100),
            "(".repeat(100) + "a = b" + ")".repeat(100),
            "a = " + "-".repeat(100) + "b",
            "a = b" + "^b".repeat(100),
            "a = b" + " + b".repeat(5000),
            "a = " + "1".repeat(1_000_000))) {
      String message = assertThrows(OptionException.class, () -> Rule.parse(text)).getMessage();
      assertTrue(message.length() < 300, message);
    }
    Expression longest = Expression.parse("b" + " + b".repeat(Tokens.MOST_TOKENS / 2 - 1));
    assertEquals(600, longest.bind(name -> 0).value(new double[] {1}));
  }

  @Test
  void anyTreeSurvivesItsTextAndHasTheSlopesOfItsDifferences() {
    Random random = new Random(1);
    int checked = 0;
    for (int trial = 0; trial < 2000; trial++) {
      Expression tree = tree(random, 4);
      assertEquals(tree, Expression.parse(tree.text()), tree.text());
      Expression bound = tree.bind(NAMES::indexOf);
      double[] row = random.doubles(NAMES.size(), 0.5, 2).toArray();
      double[] slopes = new double[row.length];
      bound.addSlopes(row, 1, slopes);
      double before = bound.value(row);
      row[0] += 1e-8;
      if (Math.abs(before) < 100 && Math.abs(slopes[0]) < 100 && slopes[0] != 0) {
        assertEquals((bound.value(row) - before) / 1e-8, slopes[0], 1e-2, tree.text());
        checked++;
      }
    }
    assertTrue(checked > 200);
  }

  private static Expression tree(Random random, int depth) {
    int kind = depth == 0 ? random.nextInt(3) : random.nextInt(10);
    if (kind == 0) {
      return new Expression.Constant((random.nextInt(60) - 20) / 8.0);
    }
    if (kind < 3) {
      return new Expression.Variable(NAMES.get(random.nextInt(NAMES.size())));
    }
    Expression first = tree(random, depth - 1);
    if (kind == 3) {
      return first instanceof Expression.Constant ? first : new Expression.Negation(first);
    }
    Expression second = tree(random, depth - 1);
    int function = random.nextInt(6);
    return kind == 4
        ? new Expression.Call(
            Operator.values()[function], function < 4 ? List.of(first) : List.of(first, second))
        : new Expression.Operation(first, "+-*/^".charAt(kind - 5), second);
  }

  @Test
  void fuzzedTextIsARuleOrARefusal() {
    String[] pieces =
        ("if then and or skip fill codes fixes never falls within log min a b a b = = = < <= != + -"
                + " * / ^ ( ) , 1 2.5 1e 'x' `y` ' ` \" . \u0000 \ud83d")
            .split(" ");
    Random random = new Random(2);
    int rules = 0;
    for (int trial = 0; trial < 60_000; trial++) {
      StringBuilder text = new StringBuilder(random.nextBoolean() ? "" : "a = ");
      for (int i = random.nextInt(8); i > 0; i--) {
        text.append(pieces[random.nextInt(pieces.length)]).append(random.nextInt(5) > 0 ? " " : "");
      }
      Rule rule;
      try {
        rule = Rule.parse(text.toString());
      } catch (OptionException refused) {
        assertTrue(refused.getMessage().contains(" is refused at "));
        continue;
      }
      assertEquals(rule, Rule.parse(rule.text()), text.toString());
      rules++;
    }
    assertTrue(rules > 500);
  }
}
