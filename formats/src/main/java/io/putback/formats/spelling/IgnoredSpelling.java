package io.putback.formats.spelling;

import io.putback.api.ColumnType;

/** That of a column whose cells are neither read nor written. */
record IgnoredSpelling() implements ColumnSpelling {
  @Override
  public ColumnType type() {
    return ColumnType.IGNORED;
  }

  @Override
  public double read(String text) {
    return 0;
  }

  @Override
  public String write(double value) {
    return "";
  }
}
