/** Weka's ARFF files. */
@NullMarked
package io.putback.formats.arff;

import org.jspecify.annotations.NullMarked;
