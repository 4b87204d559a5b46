/** Methods for time series, panels and clusters. */
@NullMarked
package io.putback.methods.series;

import org.jspecify.annotations.NullMarked;
