package io.putback.rules.language;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/**
 * Arithmetic on the columns of a row: {@code + - * / ^}, {@code log}, {@code exp}, {@code sqrt},
 * {@code abs}, {@code min} and {@code max}. It is immutable, and gives the same digits on every
 * machine. A hole makes the value NaN.
 */
public sealed interface Expression {
  /**
   * Reads arithmetic, such as {@code weight / (height / 100)^2}.
   *
   * @throws io.putback.api.OptionException naming the place of a mistake
   */
  static Expression parse(String text) {
    return RuleParser.expression(text);
  }

  /** The value in a row. The variables must have places in it: see {@link #bind}. */
  double value(double[] row);

  /** Adds {@code factor} times the derivative by each cell of the row to {@code slopes}. */
  void addSlopes(double[] row, double factor, double[] slopes);

  /** This expression with each variable replaced. */
  Expression replace(Function<Variable, Expression> change);

  /** The text that {@link #parse} reads as this expression. */
  String text();

  /** How tightly the text holds together: 1 for a sum, up to 5 for a name. */
  default int precedence() {
    return 5;
  }

  /** This expression with each column at the given place of a row. */
  default Expression bind(ToIntFunction<String> places) {
    return replace(variable -> new Variable(variable.name(), places.applyAsInt(variable.name())));
  }

  /** The columns that it names, each once, in order of appearance. */
  default List<String> columns() {
    Set<String> names = new LinkedHashSet<>();
    replace(
        variable -> {
          names.add(variable.name());
          return variable;
        });
    return List.copyOf(names);
  }

  private static String within(Expression part, int precedence) {
    return part.precedence() < precedence ? "(" + part.text() + ")" : part.text();
  }

  /** A finite number. */
  record Constant(double number) implements Expression {
    @Override
    public double value(double[] row) {
      return number;
    }

    @Override
    public void addSlopes(double[] row, double factor, double[] slopes) {}

    @Override
    public Expression replace(Function<Variable, Expression> change) {
      return this;
    }

    @Override
    public String text() {
      BigDecimal digits = BigDecimal.valueOf(number).stripTrailingZeros();
      return Math.abs(digits.precision() - digits.scale()) > 12
          ? digits.toString().replace("E+", "e").replace('E', 'e')
          : digits.toPlainString();
    }

    @Override
    public int precedence() {
      return number < 0 ? 3 : 5;
    }
  }

  /** A column's cell, at a place in the row; -1 until it is bound. */
  record Variable(String name, int place) implements Expression {
    /** A column that has no place yet. */
    public Variable(String name) {
      this(name, -1);
    }

    @Override
    public double value(double[] row) {
      return row[place];
    }

    @Override
    public void addSlopes(double[] row, double factor, double[] slopes) {
      slopes[place] += factor;
    }

    @Override
    public Expression replace(Function<Variable, Expression> change) {
      return change.apply(this);
    }

    @Override
    public String text() {
      return Tokens.spell(name);
    }
  }

  /** The opposite of a value. */
  record Negation(Expression of) implements Expression {
    @Override
    public double value(double[] row) {
      return -of.value(row);
    }

    @Override
    public void addSlopes(double[] row, double factor, double[] slopes) {
      of.addSlopes(row, -factor, slopes);
    }

    @Override
    public Expression replace(Function<Variable, Expression> change) {
      return new Negation(of.replace(change));
    }

    @Override
    public String text() {
      return "-" + within(of, 3);
    }

    @Override
    public int precedence() {
      return 3;
    }
  }

  /** Two values joined by one of {@code + - * / ^}. */
  record Operation(Expression left, char sign, Expression right) implements Expression {
    @Override
    public double value(double[] row) {
      double a = left.value(row);
      double b = right.value(row);
      return switch (sign) {
        case '+' -> a + b;
        case '-' -> a - b;
        case '*' -> a * b;
        case '/' -> a / b;
        default -> power(a, b);
      };
    }

    /** Unlike the JDK's, this power of a hole is a hole even if the exponent is zero. */
    private static double power(double base, double exponent) {
      if (exponent == 1 || Double.isNaN(base)) {
        return base;
      }
      return exponent == 2 ? base * base : StrictMath.pow(base, exponent);
    }

    @Override
    public void addSlopes(double[] row, double factor, double[] slopes) {
      if (sign == '+' || sign == '-') {
        left.addSlopes(row, factor, slopes);
        right.addSlopes(row, sign == '+' ? factor : -factor, slopes);
        return;
      }
      double a = left.value(row);
      double b = right.value(row);
      if (sign == '^') {
        left.addSlopes(row, factor * b * power(a, b - 1), slopes);
        right.addSlopes(row, a > 0 ? factor * power(a, b) * StrictMath.log(a) : 0, slopes);
      } else {
        left.addSlopes(row, sign == '*' ? factor * b : factor / b, slopes);
        right.addSlopes(row, sign == '*' ? factor * a : -factor * a / (b * b), slopes);
      }
    }

    @Override
    public Expression replace(Function<Variable, Expression> change) {
      return new Operation(left.replace(change), sign, right.replace(change));
    }

    @Override
    public String text() {
      return sign == '^'
          ? within(left, 5) + "^" + within(right, 3)
          : within(left, precedence()) + " " + sign + " " + within(right, precedence() + 1);
    }

    @Override
    public int precedence() {
      return sign == '^' ? 4 : sign == '*' || sign == '/' ? 2 : 1;
    }
  }

  /** The functions. The last two take several values, and the others one. */
  enum Operator {
    LOG,
    EXP,
    SQRT,
    ABS,
    MIN,
    MAX;

    /** The name in a rule. */
    public String text() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A function of its arguments. */
  record Call(Operator function, List<Expression> arguments) implements Expression {
    @Override
    public double value(double[] row) {
      double value = arguments.get(0).value(row);
      for (int i = 1; i < arguments.size(); i++) {
        double next = arguments.get(i).value(row);
        value = function == Operator.MIN ? Math.min(value, next) : Math.max(value, next);
      }
      return switch (function) {
        case LOG -> StrictMath.log(value);
        case EXP -> StrictMath.exp(value);
        case SQRT -> Math.sqrt(value);
        case ABS -> Math.abs(value);
        case MIN, MAX -> value;
      };
    }

    @Override
    public void addSlopes(double[] row, double factor, double[] slopes) {
      double value = value(row);
      Expression active = arguments.get(0);
      for (int i = 1; i < arguments.size() && active.value(row) != value; i++) {
        active = arguments.get(i);
      }
      double slope =
          switch (function) {
            case LOG -> 1 / active.value(row);
            case EXP -> value;
            case SQRT -> 0.5 / value;
            case ABS -> active.value(row) < 0 ? -1 : 1;
            case MIN, MAX -> 1;
          };
      active.addSlopes(row, factor * slope, slopes);
    }

    @Override
    public Expression replace(Function<Variable, Expression> change) {
      return new Call(function, arguments.stream().map(part -> part.replace(change)).toList());
    }

    @Override
    public String text() {
      List<String> parts = new ArrayList<>();
      arguments.forEach(part -> parts.add(part.text()));
      return function.text() + "(" + String.join(", ", parts) + ")";
    }
  }
}
