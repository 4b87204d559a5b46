/** The commands of the jar for {@code spark-submit}. */
@NullMarked
package io.putback.spark.submit;

import org.jspecify.annotations.NullMarked;
