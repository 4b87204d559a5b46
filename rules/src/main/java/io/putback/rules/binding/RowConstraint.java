package io.putback.rules.binding;

import io.putback.api.Table;
import io.putback.rules.language.Rule;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A constraint that can be tested on rows.
 *
 * @param places all that it reads
 */
public record RowConstraint(Rule rule, @Nullable RowTest when, RowTest then, int[] places) {
  public RowConstraint(Rule rule, @Nullable RowTest when, RowTest then) {
    this(
        rule,
        when,
        then,
        when == null
            ? then.places()
            : IntStream.concat(Arrays.stream(when.places()), Arrays.stream(then.places()))
                .distinct()
                .toArray());
  }

  /** Whether the row is one that it speaks of. */
  public boolean applies(double[] row) {
    return when == null || when.in(row) == Truth.TRUE;
  }

  /** Unknown too in a row that it does not speak of. */
  public Truth in(double[] row) {
    return applies(row) ? then.in(row) : Truth.UNKNOWN;
  }

  /** The one comparison that it makes of every row, if that is all. */
  public @Nullable RowComparison plain() {
    return when == null && then instanceof RowComparison comparison ? comparison : null;
  }

  /** Which rows of a table keep it and which break it. */
  public Compliance check(Table table) {
    return Compliance.of(table, places, this::in);
  }
}
