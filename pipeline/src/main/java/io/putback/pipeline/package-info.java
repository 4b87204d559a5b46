/** The front door of the library: column roles, bounds and rounding around any imputer. */
@NullMarked
package io.putback.pipeline;

import org.jspecify.annotations.NullMarked;
