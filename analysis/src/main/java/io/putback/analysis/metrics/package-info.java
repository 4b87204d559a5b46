/** Metrics that judge a method by the regression fitted after it. */
@NullMarked
package io.putback.analysis.metrics;

import org.jspecify.annotations.NullMarked;
