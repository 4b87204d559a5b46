package io.putback.evaluation.estimate;

import io.putback.evaluation.ColumnError;
import io.putback.evaluation.Interval;
import java.util.Optional;
import java.util.OptionalDouble;

/** What an {@link ErrorEstimate} says of one column's fills. */
interface JudgedColumn {
  ColumnError error();

  /** The 90% interval of a filled number. */
  Optional<Interval> interval(int row);

  /** The chance that a filled label is right. */
  OptionalDouble probability(int row);
}
