package io.putback.cli.shell;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * One progress bar, for whichever task began first. It appears only once a task has proved slow,
 * and leaves no trace.
 */
final class ProgressLine {
  private static final int WIDTH = 78;
  private static final long PATIENCE_NANOS = 700_000_000L;

  private final PrintWriter messages;
  private @Nullable String task;
  private @Nullable ProgressBar bar;
  private long began;

  ProgressLine(PrintWriter messages) {
    this.messages = messages;
  }

  synchronized void show(String name, long done, long total) {
    if (task == null && done == 0) {
      task = name;
      began = System.nanoTime();
    }
    if (!name.equals(task)) {
      return;
    }
    if (done >= total) {
      clear();
      task = null;
    } else if (bar != null) {
      bar.stepTo(Math.max(done, bar.getCurrent()));
    } else if (System.nanoTime() - began > PATIENCE_NANOS) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(name)
              .setInitialMax(total)
              .startsFrom(done, java.time.Duration.ofNanos(System.nanoTime() - began))
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(new DelegatingProgressBarConsumer(line -> draw("\r" + line), WIDTH))
              .build();
    }
  }

  synchronized void clear() {
    if (bar != null) {
      bar.close();
      bar = null;
      draw("\r" + " ".repeat(WIDTH) + "\r");
    }
  }

  private void draw(String text) {
    messages.print(text);
    messages.flush();
  }
}
