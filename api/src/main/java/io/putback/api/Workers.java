package io.putback.api;

import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Parallel loops that nest. The caller always works; between tasks it takes on a spare thread if
 * one is free, and while it waits for the others it lends out its own place.
 */
final class Workers {
  private final int threads;
  private final AtomicInteger spare;
  private final Executor executor;

  Workers(int threads) {
    this.threads = threads;
    this.spare = new AtomicInteger(threads - 1);
    this.executor =
        new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            1,
            TimeUnit.SECONDS,
            new SynchronousQueue<>(),
            work -> {
              Thread thread = new Thread(work, "putback-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  int threads() {
    return threads;
  }

  void run(int count, IntConsumer task) {
    Loop loop = new Loop(count, task);
    loop.work();
    loop.await();
  }

  private final class Loop {
    private final int count;
    private final IntConsumer task;
    private final AtomicLong next = new AtomicLong();
    private int expected;
    private int assistants;
    private boolean lent;
    private long failedAt = Long.MAX_VALUE;
    private @Nullable Throwable failure;

    Loop(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
    }

    void work() {
      for (long index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
        try {
          if (index + 1 < count
              && spare.get() > 0
              && spare.getAndUpdate(n -> Math.max(n - 1, 0)) > 0) {
            recruit();
          }
          task.accept((int) index);
        } catch (Throwable thrown) {
          fail(index, thrown);
        }
      }
    }

    private synchronized void recruit() {
      executor.execute(
          () -> {
            if (arrive()) {
              work();
              leave();
            }
          });
      expected++;
    }

    /** False if the loop was over before this thread got a processor. */
    private synchronized boolean arrive() {
      if (expected == 0) {
        return false;
      }
      expected--;
      assistants++;
      return true;
    }

    private synchronized void leave() {
      assistants--;
      // The last to leave hands its place to the waiting caller.
      if (assistants > 0 || !lent) {
        spare.incrementAndGet();
      } else {
        lent = false;
      }
      notifyAll();
    }

    private synchronized void fail(long index, Throwable thrown) {
      next.set(count);
      if (index < failedAt) {
        failedAt = index;
        failure = thrown;
      }
    }

    synchronized void await() {

      if (assistants > 0) {
        lent = true;
        spare.incrementAndGet();
      }
      boolean interrupted = false;
      while (assistants > 0) {
        try {
          wait();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
      // No task is left, so a thread that has yet to wake is not waited for.
      spare.addAndGet(expected);
      expected = 0;
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      if (failure instanceof RuntimeException exception) {
        throw exception;
      } else if (failure instanceof Error error) {
        throw error;
      } else if (failure != null) {
        throw new IllegalStateException(failure);
      }
    }
  }
}
