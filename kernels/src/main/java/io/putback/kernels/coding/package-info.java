/**
 * Mixed tables as numbers, and hidden cells for tuning: the parts that every method family shares.
 */
@NullMarked
package io.putback.kernels.coding;

import org.jspecify.annotations.NullMarked;
