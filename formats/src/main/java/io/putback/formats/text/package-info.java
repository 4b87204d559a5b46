/** Bytes as text: opening and unpacking, encodings, records and fields, limits and warnings. */
@NullMarked
package io.putback.formats.text;

import org.jspecify.annotations.NullMarked;
