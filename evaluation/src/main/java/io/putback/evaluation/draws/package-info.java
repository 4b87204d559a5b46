/** Draws around the guesses of any method. */
@NullMarked
package io.putback.evaluation.draws;

import org.jspecify.annotations.NullMarked;
