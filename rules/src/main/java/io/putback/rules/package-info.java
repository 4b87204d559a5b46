/** A table's rules, given and found, as one thing that a pipeline can use. */
@NullMarked
package io.putback.rules;

import org.jspecify.annotations.NullMarked;
