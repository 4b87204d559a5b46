package io.putback.api;

/** The byte before each value of a {@link State}: its ordinal. See docs/model-file.md. */
enum StateTag {
  NOTHING,
  FALSE,
  TRUE,
  WHOLE,
  NUMBER,
  TEXT,
  DOUBLES,
  FLOATS,
  INTS,
  LONGS,
  LIST,
  GROUP,
  REPEAT;

  /** The byte in the file, which never changes: new tags go last. */
  @SuppressWarnings("EnumOrdinal")
  byte code() {
    return (byte) ordinal();
  }
}
