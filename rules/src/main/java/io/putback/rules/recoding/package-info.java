/** The columns that a method sees in place of those that rules speak of, and the way back. */
@NullMarked
package io.putback.rules.recoding;

import org.jspecify.annotations.NullMarked;
