/** Study files in, and records of results out. */
@NullMarked
package io.putback.studies;

import org.jspecify.annotations.NullMarked;
