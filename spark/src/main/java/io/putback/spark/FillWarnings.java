package io.putback.spark;

import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.spark.util.AccumulatorV2;

/**
 * Brings the warnings of the executors' fills to the driver. Each describes one batch of rows, so
 * of those that differ only in their figures, one is kept.
 */
final class FillWarnings extends AccumulatorV2<String, List<String>> {
  private static final long serialVersionUID = 1;
  private static final int MOST = 50;

  /** A number, unless it is part of a name, such as x1. */
  private static final Pattern FIGURES = Pattern.compile("(?<![\\w'])-?\\d[\\d.,]*");

  private final TreeMap<String, String> byWording = new TreeMap<>();

  @Override
  public synchronized boolean isZero() {
    return byWording.isEmpty();
  }

  @Override
  public FillWarnings copy() {
    FillWarnings copy = new FillWarnings();
    copy.merge(this);
    return copy;
  }

  @Override
  public synchronized void reset() {
    byWording.clear();
  }

  @Override
  public void add(String warning) {
    isNew(warning);
  }

  /** Adds a warning, and tells whether it is the first of its wording. */
  synchronized boolean isNew(String warning) {
    return byWording.size() < MOST
        && byWording.putIfAbsent(FIGURES.matcher(warning).replaceAll("#"), warning) == null;
  }

  @Override
  public void merge(AccumulatorV2<String, List<String>> other) {
    other.value().forEach(this::add);
  }

  @Override
  public synchronized List<String> value() {
    return List.copyOf(byWording.values());
  }
}
