package io.putback.spark;

import io.putback.api.Catalogue;
import io.putback.evaluation.experiment.Experiment;
import io.putback.evaluation.experiment.Replicate;
import io.putback.evaluation.experiment.Results;
import io.putback.evaluation.experiment.Study;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;

/**
 * Runs a study's replicates across a cluster, one a task. All results but the times are those of
 * one machine.
 */
public final class SparkExperiment {
  private SparkExperiment() {}

  /**
   * Runs every replicate.
   *
   * @throws io.putback.api.OptionException before any task starts, if a spec is wrong
   */
  public static Results run(SparkSession spark, Study study) {
    Experiment.of(study, Catalogue.load());
    JavaSparkContext cluster = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Broadcast<byte[]> shared = cluster.broadcast(bytes(study));
    List<byte[]> replicates =
        cluster
            .parallelize(
                IntStream.range(0, study.replicates()).boxed().toList(), study.replicates())
            .map(
                index ->
                    bytes(
                        Experiment.of(read(shared.value(), Study.class), Catalogue.load())
                            .replicate(index, RunContexts.ofTask(0))))
            .collect();
    shared.unpersist();
    return Results.of(
        study, replicates.stream().map(replicate -> read(replicate, Replicate.class)).toList());
  }

  /**
   * Records travel as bytes, because Kryo, which a cluster may be set to use, cannot write them.
   */
  private static byte[] bytes(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static <T> T read(byte[] bytes, Class<T> type) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return type.cast(in.readObject());
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("The driver and the executors run different releases.", e);
    }
  }
}
