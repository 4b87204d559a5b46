/** Rows ordered by time and grouped by unit: their order, their roles and their gaps. */
@NullMarked
package io.putback.kernels.series;

import org.jspecify.annotations.NullMarked;
