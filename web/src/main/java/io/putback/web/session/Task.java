package io.putback.web.session;

import io.putback.api.Listener;
import org.jspecify.annotations.Nullable;

/** A long job in the background, as its listener: how far it is, and whether it should stop. */
public final class Task implements Listener {
  private final String kind;
  private final long began = System.nanoTime();
  private volatile boolean cancelled;
  private @Nullable String step;
  private double share = Double.NaN;

  Task(String kind) {
    this.kind = kind;
  }

  public String kind() {
    return kind;
  }

  public long seconds() {
    return (System.nanoTime() - began) / 1_000_000_000;
  }

  /** How much of the outermost step that counts its parts is done; NaN if none does. */
  public synchronized double share() {
    return share;
  }

  @Override
  public synchronized void progress(String task, long done, long total) {
    if (total > 1 && (step == null || step.equals(task))) {
      step = done < total ? task : null;
      share = done < total ? (double) done / total : Double.NaN;
    }
  }

  void cancel() {
    cancelled = true;
  }

  @Override
  public boolean cancelled() {
    return cancelled;
  }
}
