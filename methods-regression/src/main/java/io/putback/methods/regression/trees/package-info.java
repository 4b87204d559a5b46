/** Trees, forests and boosting. */
@NullMarked
package io.putback.methods.regression.trees;

import org.jspecify.annotations.NullMarked;
