/** The feed-forward network. */
@NullMarked
package io.putback.methods.regression.network;

import org.jspecify.annotations.NullMarked;
