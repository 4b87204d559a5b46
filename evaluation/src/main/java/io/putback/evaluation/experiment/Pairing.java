package io.putback.evaluation.experiment;

/**
 * One method against another, on the same tables and holes. A figure that cannot be had is NaN.
 *
 * @param method the first method
 * @param rival the second
 * @param wins the replicates in which the method did better; any score beats a failure
 * @param ties those in which neither did
 * @param losses those in which the rival did
 * @param pairs the replicates in which both have a score, which the test is made on
 * @param difference the mean of the method's score minus the rival's
 * @param statistic Student's paired t; infinite if the difference never varies and is not zero
 * @param probability its two-sided p-value, with no correction for multiple tests
 */
public record Pairing(
    String method,
    String rival,
    int wins,
    int ties,
    int losses,
    int pairs,
    double difference,
    double statistic,
    double probability) {
  /** The wins as a share of the replicates in which the two could be compared. */
  public double winShare() {
    return (double) wins / (wins + ties + losses);
  }
}
