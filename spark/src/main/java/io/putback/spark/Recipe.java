package io.putback.spark;

import io.putback.api.Context;
import io.putback.api.Journal;
import io.putback.api.Listener;
import io.putback.pipeline.Pipeline;
import java.io.Serializable;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.slf4j.LoggerFactory;

/** The options of a fit. With a sample, they decide every fill. */
record Recipe(
    String method, long seed, int sampleSize, int maxLabels, boolean rounding, boolean estimate)
    implements Serializable {
  /** The providers are those of the thread's class loader, which sees the application's jars. */
  Pipeline pipeline() {
    return Pipeline.of(method).withRounding(rounding);
  }

  /**
   * For work that a whole executor, or the driver, waits for. It is silent: the model has the
   * warnings already.
   */
  Context sharedContext() {
    int cores = SparkEnv.get().conf().getInt("spark.executor.cores", Integer.MAX_VALUE);
    return Context.seeded(seed)
        .withThreads(Math.min(cores, Runtime.getRuntime().availableProcessors()))
        .withListener(new Listener() {});
  }

  Context taskContext() {
    return taskContext(seed);
  }

  /**
   * For the running task's own work. It stops when the task is killed, and logs each warning once.
   */
  static Context taskContext(long seed) {
    TaskContext task = TaskContext.get();
    Listener listener =
        new Listener() {
          @Override
          public void warning(String message) {
            LoggerFactory.getLogger(PutbackModel.class).warn(message);
          }

          @Override
          public boolean cancelled() {
            return task.isInterrupted();
          }
        };
    return Context.seeded(seed).withThreads(1).withListener(new Journal(listener));
  }
}
