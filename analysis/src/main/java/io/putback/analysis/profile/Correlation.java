package io.putback.analysis.profile;

/**
 * Pearson's correlation of two columns, over the rows that know both.
 *
 * @param first the column that comes first in the table
 * @param second the other
 * @param coefficient the correlation
 * @param rows the rows that it rests on
 */
public record Correlation(String first, String second, double coefficient, int rows) {}
