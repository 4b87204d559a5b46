/** The multivariate normal, fitted to a table with holes. */
@NullMarked
package io.putback.analysis.normal;

import org.jspecify.annotations.NullMarked;
