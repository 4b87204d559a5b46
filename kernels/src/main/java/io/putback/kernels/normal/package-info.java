/** The multivariate normal model, and its moments from incomplete rows. */
@NullMarked
package io.putback.kernels.normal;

import org.jspecify.annotations.NullMarked;
