package io.putback.methods.series;

import org.apache.commons.math3.util.FastMath;

/** Sines of turns, with the same digits on every machine. */
final class Wave {
  private Wave() {}

  static double sin(double turns) {
    double part = turns - Math.rint(turns);
    // At half turns the sine must vanish, or its rounding error would be fitted as a season.
    return Math.abs(Math.abs(part) - 0.5) < 1e-9 || Math.abs(part) < 1e-9
        ? 0
        : FastMath.sin(2 * Math.PI * part);
  }

  static double cos(double turns) {
    return sin(turns + 0.25);
  }
}
