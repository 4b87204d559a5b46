/** The small loops that the learners share. */
@NullMarked
package io.putback.methods.regression.numerics;

import org.jspecify.annotations.NullMarked;
