package io.putback.spark;

import java.io.Serializable;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.Utils;
import org.jspecify.annotations.Nullable;

/**
 * A broadcast value that the first task to need it on an executor makes for all. Its maker travels
 * as bytes, because Kryo, which a cluster may be set to use, cannot write records or lambdas.
 */
final class OncePerJvm<T> implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] maker;
  private transient @Nullable T value;

  interface Maker<T> extends Supplier<T>, Serializable {}

  private OncePerJvm(byte[] maker) {
    this.maker = maker;
  }

  static <T> Broadcast<OncePerJvm<T>> broadcast(SparkContext spark, Maker<T> maker) {
    return JavaSparkContext.fromSparkContext(spark)
        .broadcast(new OncePerJvm<>(Utils.serialize(maker)));
  }

  synchronized T get() {
    if (value == null) {
      value = Utils.<Maker<T>>deserialize(maker, OncePerJvm.class.getClassLoader()).get();
    }
    return value;
  }
}
