/** Stata's .dta files. */
@NullMarked
package io.putback.formats.binary.stata;

import org.jspecify.annotations.NullMarked;
