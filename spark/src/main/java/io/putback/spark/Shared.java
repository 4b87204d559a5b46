package io.putback.spark;

import io.putback.api.FittedImputer;
import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The overall fit as a broadcast value. It travels as JSON, and the first task to need it on an
 * executor fits it for all.
 */
final class Shared implements Serializable {
  private static final long serialVersionUID = 1;

  private final String json;
  private transient @Nullable Learned learned;
  private transient @Nullable FittedImputer imputer;

  private Shared(String json) {
    this.json = json;
  }

  static Broadcast<Shared> broadcast(SparkSession spark, Learned learned) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext())
        .broadcast(new Shared(Learned.json(learned)));
  }

  synchronized Learned learned() {
    if (learned == null) {
      learned = Learned.read(json, Learned.class);
    }
    return learned;
  }

  synchronized FittedImputer imputer() {
    if (imputer == null) {
      Recipe recipe = learned().recipe();
      imputer = learned().overall().imputer(recipe.pipeline(), recipe.sharedContext());
    }
    return imputer;
  }
}
