/** Where the table lies in delimited text. */
@NullMarked
package io.putback.formats.layout;

import org.jspecify.annotations.NullMarked;
