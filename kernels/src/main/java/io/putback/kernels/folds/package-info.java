/** Rows held out of a fit, and the questions that are asked about them. */
@NullMarked
package io.putback.kernels.folds;

import org.jspecify.annotations.NullMarked;
