/** Between a table and the typed columns of a plugged-in format. */
@NullMarked
package io.putback.formats.stored;

import org.jspecify.annotations.NullMarked;
