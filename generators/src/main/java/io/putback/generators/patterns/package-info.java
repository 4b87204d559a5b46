/** Missingness patterns: which known cells to delete. */
@NullMarked
package io.putback.generators.patterns;

import org.jspecify.annotations.NullMarked;
