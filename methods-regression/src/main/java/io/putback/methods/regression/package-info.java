/** Baselines, chained equations, forests, kernel ridge and networks. */
@NullMarked
package io.putback.methods.regression;

import org.jspecify.annotations.NullMarked;
