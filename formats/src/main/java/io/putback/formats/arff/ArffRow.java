package io.putback.formats.arff;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The values of one row of data, dense or sparse, by attribute. */
final class ArffRow {
  /** Whether a weight other than 1 follows the values. */
  final boolean weighted;

  private final ArffLine.@Nullable Value[] values;

  /** In a sparse row, where the index of each attribute that it lists starts. */
  private final NavigableMap<Integer, Integer> entries = new TreeMap<>();

  private int closingBrace;

  ArffRow(ArffLine line, int width) {
    values = new ArffLine.Value[width];
    boolean brace;
    if (line.take('{')) {
      readSparse(line);
      line.take(',');
      brace = line.take('{');
    } else {
      int count = 0;
      for (brace = false; !brace && line.hasMore(); count++) {
        values[Math.min(count, width - 1)] = line.next();
        line.take(',');
        brace = line.take('{');
      }
      if (count != width) {
        throw line.fault(
            "has "
                + count
                + " values, but there are "
                + width
                + " attributes; put quotes around a value with a space or a comma, and write ? for a missing one");
      }
    }
    weighted = brace && line.hasMore() && !line.next().text().matches("1(\\.0*)?");
  }

  private void readSparse(ArffLine line) {
    List<ArffLine.Value> pairs = line.untilBrace();
    closingBrace = line.position() - 1;
    for (int i = 0, last = -1; i < pairs.size(); i += 2) {
      String text = pairs.get(i).text();
      int index = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
      if (index <= last || index >= values.length || i + 1 == pairs.size()) {
        throw line.fault("must list an attribute's index, in rising order, before each value");
      }
      values[index] = pairs.get(i + 1);
      entries.put(index, pairs.get(i).start());
      last = index;
    }
  }

  /** Null where a sparse row leaves the value out. */
  ArffLine.@Nullable Value value(int attribute) {
    return values[attribute];
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  boolean hasAfter(int attribute) {
    return entries.higherKey(attribute) != null;
  }

  /** Where a sparse row would list an attribute that it leaves out. */
  int placeFor(int attribute) {
    return hasAfter(attribute) ? entries.higherEntry(attribute).getValue() : closingBrace;
  }
}
