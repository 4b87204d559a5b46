package io.putback.evaluation.experiment;

import java.util.regex.Pattern;

/** Tells which patterns differ only in their rate. */
final class PatternSpecs {
  private static final Pattern RATE = Pattern.compile("(?<=[:,])\\s*rate\\s*=[^,]*,?");
  private static final Pattern RATES =
      Pattern.compile("(?<=[:,])\\s*rates?\\s*=[-+.,\\deE\\s]*(,|$)");

  private PatternSpecs() {}

  static boolean hasRate(String spec) {
    return RATE.matcher(spec).find();
  }

  /** A spec without its {@code rate} or {@code rates}. */
  static String family(String spec) {
    return RATES.matcher(spec).replaceAll("").replaceFirst("[:,]$", "");
  }
}
