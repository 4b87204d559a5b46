/** Rules tied to the columns of a table, so that a row can be tested. */
@NullMarked
package io.putback.rules.binding;

import org.jspecify.annotations.NullMarked;
