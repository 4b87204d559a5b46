/** Least-squares factor methods. */
@NullMarked
package io.putback.methods.lowrank;

import org.jspecify.annotations.NullMarked;
