/** Linear, logistic and robust regression, and predictive mean matching. */
@NullMarked
package io.putback.methods.regression.linear;

import org.jspecify.annotations.NullMarked;
