/** SAS's .sas7bdat files. */
@NullMarked
package io.putback.formats.binary.sas;

import org.jspecify.annotations.NullMarked;
