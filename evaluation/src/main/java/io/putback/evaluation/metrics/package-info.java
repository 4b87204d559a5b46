/** Scores for the fills of deleted cells. */
@NullMarked
package io.putback.evaluation.metrics;

import org.jspecify.annotations.NullMarked;
