/** The blend of other methods that is the default. */
@NullMarked
package io.putback.methods.auto;

import org.jspecify.annotations.NullMarked;
