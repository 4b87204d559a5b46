/** The search for a row's nearest donors. */
@NullMarked
package io.putback.kernels.neighbours;

import org.jspecify.annotations.NullMarked;
