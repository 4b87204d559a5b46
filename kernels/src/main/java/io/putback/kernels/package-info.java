/** Distances, kernels, coding of labels, neighbour search and the hot loops. */
@NullMarked
package io.putback.kernels;

import org.jspecify.annotations.NullMarked;
