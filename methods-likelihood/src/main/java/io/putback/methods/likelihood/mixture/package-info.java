/** Averages of heavy-tailed mixtures, and the parts that all mixtures share. */
@NullMarked
package io.putback.methods.likelihood.mixture;

import org.jspecify.annotations.NullMarked;
