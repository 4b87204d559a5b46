package io.putback.rules.binding;

import io.putback.api.DataException;
import io.putback.api.Table;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the rules learn from a table, as named arrays. Together with the rules' text it
 * rebuilds them without the table.
 */
public final class LearnedNumbers {
  private final @Nullable Table training;
  private final SortedMap<String, double[]> numbers = new TreeMap<>();

  /** Learns each array when it is first asked for. */
  public LearnedNumbers(Table training) {
    this.training = training;
  }

  /** Gives back what {@link #all} returned. */
  public LearnedNumbers(Map<String, double[]> kept) {
    training = null;
    numbers.putAll(kept);
  }

  /** The array of that name, which is shared and so never to be written. */
  public synchronized double[] get(String name, Function<Table, double[]> learn) {
    double[] known = numbers.get(name);
    if (known == null) {
      if (training == null) {
        throw new DataException("The kept rules lack their '" + name + "'; learn them again.");
      }
      known = learn.apply(training);
      numbers.put(name, known);
    }
    return known;
  }

  /** What has been learned so far. */
  public synchronized SortedMap<String, double[]> all() {
    return new TreeMap<>(numbers);
  }
}
