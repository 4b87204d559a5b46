/** The built-in smoothing kernels. */
@NullMarked
package io.putback.kernels.smoothing;

import org.jspecify.annotations.NullMarked;
