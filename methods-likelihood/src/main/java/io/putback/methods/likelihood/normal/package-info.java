/** One normal model: EM and data augmentation. */
@NullMarked
package io.putback.methods.likelihood.normal;

import org.jspecify.annotations.NullMarked;
