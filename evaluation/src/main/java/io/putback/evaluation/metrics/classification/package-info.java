/** Metrics that fill, train a classifier, and score it on rows that neither has seen. */
@NullMarked
package io.putback.evaluation.metrics.classification;

import org.jspecify.annotations.NullMarked;
