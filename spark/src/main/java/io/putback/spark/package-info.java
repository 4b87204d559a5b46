/** Spark ML stages that fill tables, and experiments on a cluster. */
@NullMarked
package io.putback.spark;

import org.jspecify.annotations.NullMarked;
