package io.putback.formats.columns;

import io.putback.formats.spelling.ColumnSpelling;

/** A column's spelling, and so its type, with the reason for it. */
public record TypedColumn(ColumnSpelling spelling, String reason) {}
