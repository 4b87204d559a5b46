/** Nearest neighbours and kernel smoothers. */
@NullMarked
package io.putback.methods.nn;

import org.jspecify.annotations.NullMarked;
