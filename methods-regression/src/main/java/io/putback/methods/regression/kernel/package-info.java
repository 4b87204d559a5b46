/** Kernel ridge regression. */
@NullMarked
package io.putback.methods.regression.kernel;

import org.jspecify.annotations.NullMarked;
