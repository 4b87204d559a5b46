/** Fills that keep the rules, whichever method made them. */
@NullMarked
package io.putback.rules.keeping;

import org.jspecify.annotations.NullMarked;
