/** Chained equations with a model for each kind of column, compatible with a formula. */
@NullMarked
package io.putback.methods.chained;

import org.jspecify.annotations.NullMarked;
