package io.putback.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;

/**
 * The seed, the threads, the listener and the roles of a run. It is immutable.
 *
 * <p>To give the same result with any number of threads, {@link #derive} a context for each piece
 * of work (a tree, a fold, a row), cut work into pieces whose size does not depend on {@link
 * #threads}, and add up their results in index order.
 */
public final class Context {
  private final long seed;

  /** What the seed would be in no {@link #inPart part}. */
  private final long commonSeed;

  private final Workers workers;
  private final Listener listener;
  private final Roles roles;

  private Context(long seed, long commonSeed, Workers workers, Listener listener, Roles roles) {
    this.seed = seed;
    this.commonSeed = commonSeed;
    this.workers = workers;
    this.listener = listener;
    this.roles = roles;
  }

  /**
   * A context that uses every processor and sends warnings to the platform logger {@code
   * io.putback}.
   */
  public static Context seeded(long seed) {
    Listener logging =
        new Listener() {
          @Override
          public void warning(String message) {
            System.getLogger("io.putback").log(System.Logger.Level.WARNING, message);
          }
        };
    return new Context(
        seed, seed, new Workers(Runtime.getRuntime().availableProcessors()), logging, Roles.NONE);
  }

  /** This context with at most that many threads at work, nested loops included. */
  public Context withThreads(int threads) {
    if (threads < 1) {
      throw new OptionException("The number of threads must be at least 1, not " + threads + ".");
    }
    return new Context(seed, commonSeed, new Workers(threads), listener, roles);
  }

  /** This context with another seed, and the same threads and listener. */
  public Context withSeed(long seed) {
    return new Context(seed, seed, workers, listener, roles);
  }

  /** This context with another listener, in place of its own. */
  public Context withListener(Listener listener) {
    return new Context(seed, commonSeed, workers, listener, roles);
  }

  /** This context for tables whose rows belong together: see {@link Ability#SERIES}. */
  public Context withRoles(Roles roles) {
    return new Context(seed, commonSeed, workers, listener, roles);
  }

  /** This context with its messages marked as coming from one part of the run, such as a group. */
  public Context scoped(String part) {
    return withListener(new ScopedListener(part, listener));
  }

  /**
   * This context with no messages, for trial fits whose results the user never gets. It can still
   * be cancelled.
   */
  public Context silent() {
    return withListener(
        new Listener() {
          @Override
          public boolean cancelled() {
            return listener.cancelled();
          }
        });
  }

  /** The seed of {@link #random}. */
  public long seed() {
    return seed;
  }

  /** The most threads at work. No result may depend on it. */
  public int threads() {
    return workers.threads();
  }

  /** Whoever hears of warnings, choices and progress. */
  public Listener listener() {
    return listener;
  }

  /** The time and the unit of the table that is being fitted; none, by default. */
  public Roles roles() {
    return roles;
  }

  /** This context with an independent seed for a numbered piece of work. */
  public Context derive(long index) {
    return new Context(mix(seed, index), mix(commonSeed, index), workers, listener, roles);
  }

  /** This context with an independent seed for a named piece of work. */
  public Context derive(String name) {
    long own = mix(seed, name);
    return new Context(
        own, seed == commonSeed ? own : mix(commonSeed, name), workers, listener, roles);
  }

  /**
   * This context for one part of a table that is drawn in parts, as on a cluster. Each part has its
   * own random numbers, and part 0 has those of the whole.
   */
  public Context inPart(long part) {
    return part == 0
        ? this
        : new Context(mix(mix(seed, "part"), part), commonSeed, workers, listener, roles);
  }

  /**
   * This context with the seed that all {@link #inPart parts} share. A model's parameters are drawn
   * with it, or their uncertainty would average out over the parts of one completion.
   */
  public Context acrossParts() {
    return withSeed(commonSeed);
  }

  /** A new random stream. Two calls on one context give the same numbers. */
  public RandomGenerator random() {
    return new SplittableRandom(seed);
  }

  /**
   * Runs tasks 0 to {@code count - 1}, in parallel, and waits. If some throw, the lowest one's
   * exception is thrown here.
   */
  public void forEach(int count, IntConsumer task) {
    workers.run(
        count,
        index -> {
          checkCancelled();
          task.accept(index);
        });
  }

  /** Like {@link #forEach(int, IntConsumer)}, and reports progress under a name. */
  public void forEach(String name, int count, IntConsumer task) {
    AtomicLong done = new AtomicLong();
    listener.progress(name, 0, count);
    forEach(
        count,
        index -> {
          task.accept(index);
          listener.progress(name, done.incrementAndGet(), count);
        });
  }

  /** Like {@link #forEach(int, IntConsumer)}, and returns the results in index order. */
  public <T> List<T> map(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, index -> results.set(index, task.apply(index)));
    return List.copyOf(results);
  }

  /** Tells the user, in a sentence, of a fallback or a skipped column. */
  public void warn(String message) {
    listener.warning(message);
  }

  /**
   * Stops a long loop on request.
   *
   * @throws CancellationException if the listener asks to stop or the thread is interrupted
   */
  public void checkCancelled() {
    if (listener.cancelled() || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The run was cancelled.");
    }
  }

  private static long mix(long seed, String name) {
    long hash = mix(seed, -1);
    for (int i = 0; i < name.length(); i++) {
      hash = mix(hash, name.charAt(i));
    }
    return hash;
  }

  private static long mix(long seed, long index) {
    long scrambled = new SplittableRandom(seed ^ 0x5851F42D4C957F2DL).nextLong();
    return new SplittableRandom(scrambled + index).nextLong();
  }
}
