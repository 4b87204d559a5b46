/** The built-in distances. */
@NullMarked
package io.putback.kernels.distances;

import org.jspecify.annotations.NullMarked;
