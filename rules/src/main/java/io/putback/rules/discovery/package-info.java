/** The search for rules that too many known rows keep for chance to explain. */
@NullMarked
package io.putback.rules.discovery;

import org.jspecify.annotations.NullMarked;
