/** What put-backs teach about a method: the error estimate, and draws around its guesses. */
@NullMarked
package io.putback.evaluation.estimate;

import org.jspecify.annotations.NullMarked;
