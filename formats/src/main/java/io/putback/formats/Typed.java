package io.putback.formats;

/** A column's spelling, and so its type, with the reason for it. */
record Typed(Spelling spelling, String reason) {}
