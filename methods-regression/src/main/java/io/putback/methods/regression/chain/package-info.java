/** The loop of chained equations, which every learner here runs in. */
@NullMarked
package io.putback.methods.regression.chain;

import org.jspecify.annotations.NullMarked;
