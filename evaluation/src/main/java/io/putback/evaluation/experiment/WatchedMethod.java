package io.putback.evaluation.experiment;

import io.putback.api.Ability;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Journal;
import io.putback.api.Method;
import io.putback.api.Table;
import io.putback.api.internal.FillMode;
import io.putback.api.internal.ForwardingImputer;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;

/**
 * A method as the metrics of one trial get it. Every call to it, or to anything that it fitted, is
 * timed and watched, so a metric that refits the method is accounted for like any other.
 */
final class WatchedMethod implements Method {
  private final Method method;
  private final AtomicLong nanoseconds = new AtomicLong();
  private final AtomicBoolean converged = new AtomicBoolean(true);

  /** A call that threw is not made again for the next metric. */
  private final Queue<Failure> failures = new ConcurrentLinkedQueue<>();

  private record Call(String step, long seed, Object receiver, Table table) {}

  private record Failure(Call call, RuntimeException thrown) {}

  WatchedMethod(Method method) {
    this.method = method;
  }

  double seconds() {
    return nanoseconds.get() / 1e9;
  }

  boolean converged() {
    return converged.get();
  }

  /** Whether this came from the method, and not from a metric. */
  boolean threw(Throwable thrown) {
    return failures.stream().anyMatch(failure -> failure.thrown.equals(thrown));
  }

  @Override
  public String name() {
    return method.name();
  }

  @Override
  public Set<Ability> abilities() {
    return method.abilities();
  }

  @Override
  public FittedImputer fit(Table training, Context context) {
    return new Fitted(watch("fit", method, training, context, method::fit));
  }

  @Override
  public FittedImputer refine(Table training, FittedImputer start, Context context) {
    // Calls to a watched start would be timed twice.
    FittedImputer plain = start instanceof Fitted watched ? watched.fitted : start;
    return new Fitted(
        watch(
            "refine", plain, training, context, (table, own) -> method.refine(table, plain, own)));
  }

  private <T> T watch(
      String step,
      Object receiver,
      Table table,
      Context context,
      BiFunction<Table, Context, T> work) {
    Call call = new Call(step, context.seed(), receiver, table);
    for (Failure earlier : failures) {
      if (earlier.call.equals(call)) {
        throw earlier.thrown;
      }
    }
    Journal journal = new Journal(context.listener());
    long start = System.nanoTime();
    try {
      return work.apply(table, context.withListener(journal));
    } catch (RuntimeException thrown) {
      failures.add(new Failure(call, thrown));
      throw thrown;
    } finally {
      nanoseconds.addAndGet(System.nanoTime() - start);
      if (!journal.converged()) {
        converged.set(false);
      }
    }
  }

  private final class Fitted implements ForwardingImputer {
    private final FittedImputer fitted;

    Fitted(FittedImputer fitted) {
      this.fitted = fitted;
    }

    @Override
    public FittedImputer inner() {
      return fitted;
    }

    @Override
    public Fills apply(FillMode mode, Table table, Context context) {
      return watch(mode.name(), fitted, table, context, (t, own) -> mode.apply(fitted, t, own));
    }

    @Override
    public double[][] memberships(Table table, Context context) {
      return watch("memberships", fitted, table, context, fitted::memberships);
    }
  }
}
