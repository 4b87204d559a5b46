/** Data models and missingness patterns. */
@NullMarked
package io.putback.generators;

import org.jspecify.annotations.NullMarked;
