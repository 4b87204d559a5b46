/** Least squares, ridge and logistic regression. */
@NullMarked
package io.putback.kernels.regression;

import org.jspecify.annotations.NullMarked;
