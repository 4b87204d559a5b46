/** EM, data augmentation and mixtures. */
@NullMarked
package io.putback.methods.likelihood;

import org.jspecify.annotations.NullMarked;
