package io.putback.rules.discovery;

import io.putback.rules.discovery.ScaledColumn.Form;
import io.putback.rules.language.Condition.NumberTest;
import io.putback.rules.language.Condition.Sign;
import io.putback.rules.language.Expression;
import io.putback.rules.language.Expression.Call;
import io.putback.rules.language.Expression.Constant;
import io.putback.rules.language.Expression.Operation;
import io.putback.rules.language.Expression.Operator;
import io.putback.rules.language.Rule;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a fitted relation as a person would: with the shortest numbers that fit about as well. */
final class EquationWriter {
  private static final int MOST_DIGITS = 12;
  private static final double[] BASES = {Math.E, 10, 2};

  private final TrimmedFit fit;
  private final List<ScaledColumn> columns;
  private final boolean product;
  private final double leastError;

  /**
   * Σ weight × value = constant, where the logarithms have that base; and its mean squared error.
   */
  private record Draft(double[] weights, double constant, double base, double error, int length) {}

  EquationWriter(TrimmedFit fit) {
    this.fit = fit;
    columns = fit.columns();
    product = columns.stream().allMatch(column -> column.form() == Form.LOG);
    leastError = moments(fit.weights())[1];
  }

  /**
   * @param slack how many times the least mean squared error is allowed
   * @param deviations how many deviations of the error to state as {@code within}; 0 for none
   */
  Rule.Constraint write(double slack, double deviations) {
    boolean mixed = !product && columns.stream().anyMatch(column -> column.form() != Form.PLAIN);
    Draft best = null;
    for (int unit : byPlace().toArray()) {
      for (int b = 0; b < (mixed ? BASES.length : 1); b++) {
        Draft draft = mixed && unit > 0 ? null : shortest(unit, BASES[b], slack);
        best =
            draft != null && (best == null || draft.length <= best.length - (mixed ? 1 : 0))
                ? draft
                : best;
      }
    }
    Draft draft = Objects.requireNonNull(best);
    return product ? asProduct(draft) : asSum(draft, mixed, deviations);
  }

  private IntStream byPlace() {
    return IntStream.range(0, columns.size())
        .boxed()
        .sorted(Comparator.comparingInt(j -> columns.get(j).source().place()))
        .mapToInt(Integer::intValue);
  }

  /** The shortest numbers when one column's weight is 1. */
  private Draft shortest(int unit, double base, double slack) {
    double scale = fit.weights()[unit];
    double noise =
        1e-11 * columns.get(unit).spread() + 1e-14 * Math.abs(columns.get(unit).centre());
    double allowed = slack * leastError / (scale * scale) + noise * noise;
    for (int digits = 1; ; digits++) {
      double[] weights = new double[columns.size()];
      double[] natural = new double[weights.length];
      int length = 0;
      for (int j = 0; j < weights.length; j++) {
        double factor = j == unit || base == Math.E ? 1 : StrictMath.log(base);
        weights[j] = rounded(fit.weights()[j] / scale * factor, digits);
        natural[j] = weights[j] / factor;
        length += new Constant(Math.abs(weights[j])).text().length();
      }
      double[] moments = moments(natural);
      if (moments[1] <= allowed || digits == MOST_DIGITS) {
        double constant = constant(moments[0], Math.sqrt(Math.max(0, allowed - moments[1])));
        double error = moments[1] + (constant - moments[0]) * (constant - moments[0]);
        return new Draft(weights, constant, base, error, length);
      }
    }
  }

  /**
   * The shortest number within reach; in a product, the logarithm of the shortest factor or
   * divisor.
   */
  private double constant(double wanted, double reach) {
    double sign = Math.signum(wanted);
    DoubleUnaryOperator back = product ? factor -> sign * StrictMath.log(factor) : value -> value;
    double shown = product ? StrictMath.exp(Math.min(700, Math.abs(wanted))) : wanted;
    for (int digits = 1; digits < 16 && Math.abs(wanted) > reach; digits++) {
      double candidate = back.applyAsDouble(rounded(shown, digits));
      if (Math.abs(candidate - wanted) <= reach) {
        return candidate;
      }
      candidate = product ? -back.applyAsDouble(rounded(1 / shown, digits)) : candidate;
      if (Math.abs(candidate - wanted) <= reach) {
        return candidate;
      }
    }
    return Math.abs(wanted) <= reach ? 0 : wanted;
  }

  private double[] moments(double[] weights) {
    double[] sums = fit.sums(weights);
    double mean = 0;
    for (double sum : sums) {
      mean += (sum - sums[0]) / sums.length;
    }
    double variance = 0;
    for (double sum : sums) {
      variance += (sum - sums[0] - mean) * (sum - sums[0] - mean) / sums.length;
    }
    return new double[] {sums[0] + mean, variance};
  }

  private static double rounded(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
        : 0;
  }

  /** The only column on its side of three or more, as a total is; otherwise -1. */
  private int lone(double[] weights) {
    for (int sign = -1; sign <= 1 && weights.length > 2; sign += 2) {
      int side = sign;
      int[] own = IntStream.range(0, weights.length).filter(j -> weights[j] * side > 0).toArray();
      if (own.length == 1) {
        return own[0];
      }
    }
    return -1;
  }

  private Rule.Constraint asSum(Draft draft, boolean mixed, double deviations) {
    double[] weights = draft.weights;
    int[] order = byPlace().toArray();
    double within = rounded(deviations * Math.sqrt(draft.error), 2);
    if (!mixed && Arrays.stream(weights).allMatch(weight -> weight == 1)) {
      return equation(sum(draft, order, 1, 0), new Constant(draft.constant), within);
    }
    int[] units = byPlace().filter(j -> Math.abs(weights[j]) == 1).toArray();
    boolean whole = Arrays.stream(weights).allMatch(weight -> weight == Math.rint(weight));
    int lone = lone(weights);
    int target =
        mixed
            ? 0
            : lone >= 0 && (whole || Math.abs(weights[lone]) == 1) ? lone : units[units.length - 1];
    double divisor = Math.abs(weights[target]);
    double sign = -Math.signum(weights[target]);
    Expression right =
        sum(draft, byPlace().filter(j -> j != target).toArray(), sign, -sign * draft.constant);
    return equation(
        columns.get(target).source().variable(),
        divisor == 1 ? right : new Operation(right, '/', new Constant(divisor)),
        within == 0 ? 0 : rounded(within / divisor, 2));
  }

  /** What is added comes before what is taken away. */
  private Expression sum(Draft draft, int[] terms, double sign, double constant) {
    Expression sum = null;
    for (boolean adding : new boolean[] {true, false}) {
      for (int j : terms) {
        if (sign * draft.weights[j] > 0 == adding) {
          double size = Math.abs(draft.weights[j]);
          Expression term = term(columns.get(j), size, draft.base);
          sum = joined(sum, adding, term);
        }
      }
      if (constant != 0 && constant > 0 == adding) {
        sum = joined(sum, adding, new Constant(Math.abs(constant)));
      }
    }
    return Objects.requireNonNull(sum);
  }

  private static Expression joined(@Nullable Expression sum, boolean adding, Expression term) {
    if (sum == null) {
      return adding ? term : new Expression.Negation(term);
    }
    return new Operation(sum, adding ? '+' : '-', term);
  }

  private static Expression term(ScaledColumn column, double size, double base) {
    Expression term = column.source().variable();
    if (column.form() != Form.PLAIN) {
      term = log(column.form() == Form.LOG ? term : new Operation(term, '+', new Constant(1)));
    }
    term = size == 1 ? term : new Operation(new Constant(size), '*', term);
    return base == Math.E ? term : new Operation(term, '/', log(new Constant(base)));
  }

  private static Expression log(Expression of) {
    return new Call(Operator.LOG, List.of(of));
  }

  private Rule.Constraint asProduct(Draft draft) {
    double[] weights = draft.weights;
    int target = -1;
    boolean rounded = false;
    for (int j : byPlace().filter(j -> Math.abs(weights[j]) == 1).toArray()) {
      // The column that was worked out is off by no more than its own rounding.
      ScaledColumn column = columns.get(j);
      double miss = Math.sqrt(draft.error) * StrictMath.exp(column.centre());
      boolean own =
          miss <= 0.4 * column.source().facts().step() + 1e-7 * StrictMath.exp(column.centre());
      if ((own || !rounded) && !(rounded && target == lone(weights))) {
        target = j;
        rounded = own;
      }
    }
    double sign = -weights[target];
    double factor = StrictMath.exp(-sign * draft.constant);
    boolean divides = rounded(1 / factor, 13) == Math.rint(1 / factor) && factor < 1;
    double shown = rounded(divides ? 1 : factor, 13) * signOf(weights);
    Expression right = shown == 1 ? null : new Constant(shown);
    for (boolean above : new boolean[] {true, false}) {
      for (int j : byPlace().toArray()) {
        if (j != target && sign * weights[j] > 0 == above) {
          Expression base = columns.get(j).source().variable();
          double power = Math.abs(weights[j]);
          Expression term = power == 1 ? base : new Operation(base, '^', new Constant(power));
          right =
              right == null && above
                  ? term
                  : new Operation(right == null ? new Constant(1) : right, above ? '*' : '/', term);
        }
      }
    }
    Expression whole = Objects.requireNonNull(right);
    return equation(
        columns.get(target).source().variable(),
        divides ? new Operation(whole, '/', new Constant(Math.rint(1 / factor))) : whole,
        0);
  }

  /** The sign that the logarithms of sizes have lost. */
  private double signOf(double[] weights) {
    int votes = 0;
    for (int row : fit.rows()) {
      int sign = 1;
      for (int j = 0; j < weights.length; j++) {
        sign *= columns.get(j).source().values()[row] < 0 && weights[j] % 2 != 0 ? -1 : 1;
      }
      votes += sign;
    }
    return votes < 0 ? -1 : 1;
  }

  /** The rule is read back from its text, so that it is just what a user would give. */
  private static Rule.Constraint equation(Expression left, Expression right, double within) {
    return (Rule.Constraint)
        Rule.parse(
            new Rule.Constraint(null, new NumberTest(left, Sign.EQUAL, right), within).text());
  }
}
