/** Files to tables and back. */
@NullMarked
package io.putback.formats;

import org.jspecify.annotations.NullMarked;
