/** What the formats of statistical packages share. */
@NullMarked
package io.putback.formats.binary;

import org.jspecify.annotations.NullMarked;
