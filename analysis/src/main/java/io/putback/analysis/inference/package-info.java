/** Regressions on a table with holes, with intervals that allow for the holes. */
@NullMarked
package io.putback.analysis.inference;

import org.jspecify.annotations.NullMarked;
