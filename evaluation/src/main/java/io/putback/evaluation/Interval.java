package io.putback.evaluation;

/**
 * A range of values.
 *
 * @param lower its least value
 * @param upper its greatest value
 */
public record Interval(double lower, double upper) {}
