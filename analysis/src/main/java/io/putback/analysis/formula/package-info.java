/** Model formulas, and the columns of numbers that they stand for. */
@NullMarked
package io.putback.analysis.formula;

import org.jspecify.annotations.NullMarked;
