package io.putback.evaluation;

/**
 * Some of a column's fills, in rows unlike any where the column is known. Their error cannot be
 * measured, since no known cell is there to be put back.
 *
 * @param column the other column in which those rows stand out
 * @param side how they stand out
 * @param limit the value or label in question, as text
 * @param fills how many fills lie there
 * @param known at most how many values are known there; usually none
 */
public record Extrapolation(String column, Side side, String limit, long fills, int known) {
  /** Where the rows lie, against the limit. */
  public enum Side {
    /** Their values are lower. */
    BELOW,
    /** Their values are higher. */
    ABOVE,
    /** They have that label, or one of those. */
    EQUAL
  }

  /** In words: "180 of 240 holes have staff above 950, where no value is known". */
  public String describe(long holes) {
    return fills
        + " of "
        + holes
        + (holes == 1 ? " hole " : " holes ")
        + (fills == 1 ? "has " : "have ")
        + column
        + (side == Side.EQUAL ? " = " : side == Side.ABOVE ? " above " : " below ")
        + limit
        + (known == 0
            ? ", where no value is known"
            : ", where at most " + known + (known == 1 ? " value is known" : " values are known"));
  }
}
