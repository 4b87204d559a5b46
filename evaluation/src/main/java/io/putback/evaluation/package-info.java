/** Metrics, put-back assessment and experiments. */
@NullMarked
package io.putback.evaluation;

import org.jspecify.annotations.NullMarked;
