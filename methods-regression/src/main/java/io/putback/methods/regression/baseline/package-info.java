/** One fill per column: the baselines that other methods must beat. */
@NullMarked
package io.putback.methods.regression.baseline;

import org.jspecify.annotations.NullMarked;
