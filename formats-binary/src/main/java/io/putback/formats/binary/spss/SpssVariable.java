package io.putback.formats.binary.spss;

import io.putback.formats.spi.StoredColumn.Kind;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A variable, as the dictionary's records come to describe it. */
final class SpssVariable {
  /** A longer string is cut into variables that each hold this many bytes. */
  static final int SEGMENT = 255;

  static final int DATE_FORMAT = 20;
  static final int TIMESTAMP_FORMAT = 22;

  /** Dates count seconds from 14 October 1582. */
  private static final double SECONDS_TO_1970 = 12_219_379_200.0;

  private static final Set<Integer> DATE_FORMATS = Set.of(DATE_FORMAT, 23, 24, 28, 29, 30, 38, 39);

  final int slot;
  final int format;
  final byte[] shortName;

  /** The bytes of a string; 0 for a number. */
  int width;

  String name = "";
  byte[] label = {};
  final Map<Double, byte[]> valueLabels = new HashMap<>();

  /** The declared missing values; if there is a range, its ends come first. */
  final List<byte[]> missing = new ArrayList<>();

  boolean hasRange;

  SpssVariable(int slot, int width, int format, byte[] shortName) {
    this.slot = slot;
    this.width = width;
    this.format = format;
    this.shortName = shortName;
  }

  /** The variables that a string of this width is cut into. */
  static int segments(int width) {
    return width <= SEGMENT ? 1 : (width + 251) / 252;
  }

  /** The place in a case of one of a string's bytes. */
  int place(int index) {
    return 8 * slot + index / SEGMENT * (SEGMENT + 1) + index % SEGMENT;
  }

  Kind kind() {
    int type = (format >> 16) & 0xff;
    return width > 0
        ? Kind.TEXT
        : DATE_FORMATS.contains(type)
            ? Kind.DATE
            : type == TIMESTAMP_FORMAT || type == 41 ? Kind.TIMESTAMP : Kind.NUMBER;
  }

  /** What is added to a table's number to give the stored one. */
  double origin() {
    return kind() == Kind.NUMBER ? 0 : SECONDS_TO_1970;
  }

  boolean isDeclaredMissing(double value, ByteOrder order) {
    for (int i = hasRange ? 2 : 0; i < missing.size(); i++) {
      if (value == missing(i, order)) {
        return true;
      }
    }
    return hasRange && value >= missing(0, order) && value <= missing(1, order);
  }

  /** The nearest number that would not be read as missing, in steps of the displayed decimals. */
  double nearestKnown(double value, ByteOrder order) {
    double step = value == Math.rint(value) ? 1 : Math.pow(10, -(format & 0xff));
    double[] sides = {value, value};
    for (int side = 0; side < 2; side++) {
      for (int turn = 0; turn < 5 && isDeclaredMissing(sides[side], order); turn++) {
        boolean inRange =
            hasRange && sides[side] >= missing(0, order) && sides[side] <= missing(1, order);
        sides[side] = (inRange ? missing(side, order) : sides[side]) + (2 * side - 1) * step;
      }
    }
    return value - sides[0] <= sides[1] - value ? sides[0] : sides[1];
  }

  private double missing(int index, ByteOrder order) {
    return ByteBuffer.wrap(missing.get(index)).order(order).getDouble();
  }
}
