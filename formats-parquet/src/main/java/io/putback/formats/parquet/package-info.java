/** Parquet files, without Hadoop. */
@NullMarked
package io.putback.formats.parquet;

import org.jspecify.annotations.NullMarked;
