/** Comparisons of methods on replicated tables and holes. */
@NullMarked
package io.putback.evaluation.experiment;

import org.jspecify.annotations.NullMarked;
