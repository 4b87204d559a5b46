/** SPSS's .sav files. */
@NullMarked
package io.putback.formats.binary.spss;

import org.jspecify.annotations.NullMarked;
