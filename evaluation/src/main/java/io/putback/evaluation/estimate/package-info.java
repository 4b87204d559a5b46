/** The error estimate: how wrong the fills of a table are likely to be. */
@NullMarked
package io.putback.evaluation.estimate;

import org.jspecify.annotations.NullMarked;
