/** Gaussian mixtures for clustering, with Abas's five ways of filling. */
@NullMarked
package io.putback.methods.likelihood.clusters;

import org.jspecify.annotations.NullMarked;
