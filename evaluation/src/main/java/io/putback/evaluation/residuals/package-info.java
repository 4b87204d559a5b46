/**
 * Put-back cells and the model of their residuals, on which both the error estimate and the draws
 * rest.
 */
@NullMarked
package io.putback.evaluation.residuals;

import org.jspecify.annotations.NullMarked;
