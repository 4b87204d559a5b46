/** Rules and arithmetic as text and as trees. Nothing here knows a table. */
@NullMarked
package io.putback.rules.language;

import org.jspecify.annotations.NullMarked;
