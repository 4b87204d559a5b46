package io.putback.methods.likelihood.columns;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A coded row as a key, by which a model knows one of its training rows wherever it stands. */
public record RowKey(double[] cells) {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RowKey that && Arrays.equals(cells, that.cells);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(cells);
  }
}
