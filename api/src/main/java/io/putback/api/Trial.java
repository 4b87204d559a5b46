package io.putback.api;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/**
 * One method on one table with holes, as a metric sees it. The costly parts are worked out once, on
 * first use.
 */
public final class Trial {
  private final Sample truth;
  private final Cells deleted;
  private final Table incomplete;
  private final Method method;
  private final Context context;
  private final Map<Object, AtomicReference<Object>> shared = new ConcurrentHashMap<>();

  /**
   * A trial in which {@code method} runs under {@code context} and never sees the deleted cells.
   */
  public Trial(Sample truth, Cells deleted, Method method, Context context) {
    this.truth = truth;
    this.deleted = deleted;
    this.incomplete = truth.table().without(deleted);
    this.method = method;
    this.context = context;
  }

  /** The true values, which a metric must not pass to the method. */
  public Sample truth() {
    return truth;
  }

  /** The cells whose true values are to be guessed. */
  public Cells deleted() {
    return deleted;
  }

  /** The table that the method gets. */
  public Table incomplete() {
    return incomplete;
  }

  /** The method, for a metric that fits it again. */
  public Method method() {
    return method;
  }

  /** The method, fitted on {@link #incomplete}. */
  public FittedImputer fitted() {
    return once(Part.FITTED, FittedImputer.class, () -> method.fit(incomplete, context));
  }

  /** The best guesses for {@link #incomplete}. */
  public Fills fills() {
    return once(Part.FILLS, Fills.class, () -> fitted().fill(incomplete, context));
  }

  /** Does a piece of work once for this trial, so that metrics with an equal key share it. */
  public <T> T once(Object key, Class<T> type, Supplier<T> work) {
    // A lock for each key, so that the work's own threads may ask for other parts.
    AtomicReference<Object> result = shared.computeIfAbsent(key, absent -> new AtomicReference<>());
    synchronized (result) {
      Object value = result.get();
      if (value == null) {
        value = work.get();
        result.set(value);
      }
      return type.cast(value);
    }
  }

  private enum Part {
    FITTED,
    FILLS
  }
}
