/** Rows that are totals or averages of other rows, known by their arithmetic. */
@NullMarked
package io.putback.formats.totals;

import org.jspecify.annotations.NullMarked;
