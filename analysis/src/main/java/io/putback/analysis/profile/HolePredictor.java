package io.putback.analysis.profile;

/**
 * A column whose value tells where another's holes are.
 *
 * @param column its name
 * @param condition the words that follow the name, such as "is above 85" or "is male"
 * @param rate the share of holes in the rows that meet the condition
 * @param otherRate their share in the other rows that know this column
 * @param probability Fisher's exact p-value, times the number of conditions tried on the whole
 *     table
 */
public record HolePredictor(
    String column, String condition, double rate, double otherRate, double probability) {}
