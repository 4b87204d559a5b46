package io.putback.api.internal;

import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Roles;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A part of a fit that most runs never need. It is learned on first use, and saving a model forces
 * it. It is thread-safe.
 */
public final class Deferred<T> {
  private final Function<Context, T> learner;
  private volatile @Nullable T value;

  private Deferred(Function<Context, T> learner) {
    this.learner = learner;
  }

  /** To be learned in the context of whoever first asks, on which it must not depend. */
  public static <T> Deferred<T> of(Function<Context, T> learner) {
    return new Deferred<>(learner);
  }

  /** To be learned silently, with the seed of {@code fit} and the threads of whoever first asks. */
  public static <T> Deferred<T> learned(Context fit, Function<Context, T> learner) {
    long seed = fit.seed();
    Roles roles = fit.roles();
    return new Deferred<>(caller -> learner.apply(caller.withSeed(seed).withRoles(roles).silent()));
  }

  /** What a saved model held; if it was saved without, asking for it is an error. */
  public static <T> Deferred<T> restored(Optional<T> value) {
    return new Deferred<>(
        caller ->
            value.orElseThrow(
                () -> new DataException("This model was saved for best guesses alone.")));
  }

  public T get(Context caller) {
    T known = value;
    return known != null ? known : learn(caller);
  }

  private synchronized T learn(Context caller) {
    T known = value;
    if (known == null) {
      known = learner.apply(caller);
      value = known;
    }
    return known;
  }
}
