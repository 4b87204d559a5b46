/** Writing files safely, for putback's own modules. */
@NullMarked
package io.putback.formats.output;

import org.jspecify.annotations.NullMarked;
