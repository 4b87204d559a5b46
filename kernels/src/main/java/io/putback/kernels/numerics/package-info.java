/**
 * Parallel passes over rows, vector loops, and decompositions and searches that check their
 * results.
 */
@NullMarked
package io.putback.kernels.numerics;

import org.jspecify.annotations.NullMarked;
