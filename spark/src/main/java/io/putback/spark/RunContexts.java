package io.putback.spark;

import io.putback.api.Context;
import io.putback.api.Journal;
import io.putback.api.Listener;
import java.util.function.Consumer;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.slf4j.LoggerFactory;

/** The threads and the listener for work on the driver, and in a task. */
final class RunContexts {
  private RunContexts() {}

  /** For work that the whole driver waits for. It is silent: the model keeps the warnings. */
  static Context ofDriver(long seed) {
    int cores = SparkEnv.get().conf().getInt("spark.executor.cores", Integer.MAX_VALUE);
    return Context.seeded(seed)
        .withThreads(Math.min(cores, Runtime.getRuntime().availableProcessors()))
        .silent();
  }

  /**
   * For the running task's own work. It stops when the task is killed, and logs each warning once.
   */
  static Context ofTask(long seed) {
    Context context = ofTask(seed, LoggerFactory.getLogger(PutbackModel.class)::warn);
    return context.withListener(new Journal(context.listener()));
  }

  static Context ofTask(long seed, Consumer<String> warnings) {
    TaskContext task = TaskContext.get();
    Listener listener =
        new Listener() {
          @Override
          public void warning(String message) {
            warnings.accept(message);
          }

          @Override
          public boolean cancelled() {
            return task.isInterrupted();
          }
        };
    return Context.seeded(seed).withThreads(1).withListener(listener);
  }
}
