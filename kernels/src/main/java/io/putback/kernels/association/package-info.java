/** How strongly two columns go together. */
@NullMarked
package io.putback.kernels.association;

import org.jspecify.annotations.NullMarked;
