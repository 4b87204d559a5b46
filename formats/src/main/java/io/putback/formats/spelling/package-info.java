/** How numbers, dates, labels and holes are spelled in a cell. */
@NullMarked
package io.putback.formats.spelling;

import org.jspecify.annotations.NullMarked;
