package io.putback.evaluation;

/** One method's results for one column, in one segment of the rows (Solomon 2008, 4.2.2). */
public final class AssessedSegment {
  private final String name;
  private final double holeShare;
  private final Accuracy accuracy;

  AssessedSegment(String name, double holeShare, Accuracy accuracy) {
    this.name = name;
    this.holeShare = holeShare;
    this.accuracy = accuracy;
  }

  /** The label, value, quartile or missingness pattern that the rows share. */
  public String name() {
    return name;
  }

  /** The share of the column's own holes that lie in this segment; NaN if it has none at all. */
  public double holeShare() {
    return holeShare;
  }

  /** The accuracy in this segment. It has no cells if none could be put back here. */
  public Accuracy accuracy() {
    return accuracy;
  }
}
