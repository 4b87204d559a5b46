package io.putback.rules.binding;

import io.putback.rules.language.Condition.Sign;
import io.putback.rules.language.Expression;
import io.putback.rules.language.Expression.Operation;
import java.util.List;

/** Two sides compared in a row, as their difference against zero. */
public final class RowComparison implements RowTest {
  /** What arithmetic in doubles can lose, as a share of the terms. */
  private static final double FLOATING = 1e-13;

  private final Expression difference;
  private final Sign sign;
  private final int[] places;
  private final ColumnFacts[] facts;
  private final int derived;
  private final double within;
  private final boolean[] rounded;
  private final boolean linear;

  /**
   * @param difference left less right, whose variables are bound to positions in {@code places}
   * @param derived the place of the column that stands alone on one side, or -1
   * @param within how far an equation may be off
   */
  public RowComparison(
      Expression difference,
      Sign sign,
      int[] places,
      ColumnFacts[] facts,
      int derived,
      double within) {
    this.difference = difference;
    this.sign = sign;
    this.places = places;
    this.facts = facts;
    this.derived = derived;
    this.within = within;
    rounded = new boolean[places.length];
    linear = degree(difference) < 2;
  }

  private RowComparison(RowComparison like, Sign sign, boolean[] rounded) {
    difference = like.difference;
    this.sign = sign;
    places = like.places;
    facts = like.facts;
    derived = like.derived;
    within = like.within;
    this.rounded = rounded;
    linear = like.linear;
  }

  /** 0 for a constant, 1 for a linear expression, and 2 for any other. */
  private static int degree(Expression expression) {
    if (expression instanceof Expression.Negation negation) {
      return degree(negation.of());
    }
    if (expression instanceof Operation operation) {
      int left = degree(operation.left());
      int right = degree(operation.right());
      return switch (operation.sign()) {
        case '+', '-' -> Math.max(left, right);
        case '*' -> Math.min(2, left + right);
        case '/' -> right == 0 ? left : 2;
        default -> left + right == 0 ? 0 : 2;
      };
    }
    return expression instanceof Expression.Variable ? 1 : expression.columns().isEmpty() ? 0 : 2;
  }

  /** This equation with room for the rounding of the cells at the marked positions. */
  RowComparison allowing(boolean[] rounding) {
    return new RowComparison(this, sign, rounding);
  }

  public Sign sign() {
    return sign;
  }

  /** The place of the column that stands alone on one side, or -1. */
  public int derived() {
    return derived;
  }

  /** How far the sides of an approximate equation may differ; otherwise 0. */
  public double within() {
    return within;
  }

  public boolean isLinear() {
    return linear;
  }

  /** Whether it says that two or more columns determine one another. */
  public boolean isEquation() {
    return sign == Sign.EQUAL && places.length > 1;
  }

  /** The facts of the column at a position among {@link #places}. */
  public ColumnFacts facts(int position) {
    return facts[position];
  }

  /** The left side less the right. */
  public double excess(double[] row) {
    return difference.value(cells(row));
  }

  /** The derivatives of {@link #excess}, by position. */
  public double[] slopes(double[] row) {
    double[] slopes = new double[places.length];
    difference.addSlopes(cells(row), 1, slopes);
    return slopes;
  }

  /** How large an excess counts as none. */
  public double tolerance(double[] row) {
    return tolerance(row, false);
  }

  /** The same if every cell may have been rounded, as a fill is. */
  public double looseTolerance(double[] row) {
    return tolerance(row, isEquation());
  }

  private double tolerance(double[] row, boolean allRounded) {
    double[] slopes = slopes(row);
    double tolerance = within;
    for (int i = 0; i < slopes.length; i++) {
      double cell = row[places[i]];
      // The slope changes a little across the rounding.
      double error =
          allRounded || rounded[i] ? facts[i].roundingError(cell) * (linear ? 1 : 1.05) : 0;
      if (Double.isFinite(slopes[i])) {
        tolerance += Math.abs(slopes[i]) * (error + FLOATING * Math.abs(cell));
      }
    }
    return tolerance;
  }

  private double[] cells(double[] row) {
    double[] cells = new double[places.length];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = row[places[i]];
    }
    return cells;
  }

  @Override
  public Truth in(double[] row) {
    double excess = excess(row);
    if (!Double.isFinite(excess)) {
      return Truth.UNKNOWN;
    }
    boolean plain =
        excess == 0
            || (!isEquation() && within == 0 && places.length < 3 && Math.abs(excess) > 1e-3);
    return Truth.of(sign.holds(excess, plain ? 0 : tolerance(row)));
  }

  @Override
  public RowComparison negated() {
    return new RowComparison(this, sign.negated(), rounded);
  }

  @Override
  public int[] places() {
    return places;
  }

  @Override
  public List<RowComparison> comparisons() {
    return List.of(this);
  }
}
