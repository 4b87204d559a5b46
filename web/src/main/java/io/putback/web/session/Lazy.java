package io.putback.web.session;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is worked out once, by whichever request needs it first. */
final class Lazy<T> {
  private final Supplier<T> work;
  private volatile @Nullable T value;

  Lazy(Supplier<T> work) {
    this.work = work;
  }

  synchronized T get() {
    T known = value == null ? work.get() : value;
    value = known;
    return known;
  }

  Optional<T> ifReady() {
    return Optional.ofNullable(value);
  }
}
