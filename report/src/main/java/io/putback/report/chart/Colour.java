package io.putback.report.chart;

/** The style sheet's colours, by their use. */
public final class Colour {
  public static final String BLUE = "c0";
  public static final String ORANGE = "c1";
  public static final String RED = "c5";
  public static final String INK = "c6";
  public static final String GREY = "grey";

  /** How many curves one chart can tell apart. */
  public static final int SERIES = 14;

  private Colour() {}

  /** Seven hues, then the same ones dashed. */
  public static String series(int index) {
    return "c" + index % 7 + (index < 7 ? "" : " dashed");
  }
}
