/** The extension point for file formats that hold typed columns. */
@NullMarked
package io.putback.formats.spi;

import org.jspecify.annotations.NullMarked;
