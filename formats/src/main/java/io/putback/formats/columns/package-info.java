/** The types of the columns, and their cells as values. */
@NullMarked
package io.putback.formats.columns;

import org.jspecify.annotations.NullMarked;
