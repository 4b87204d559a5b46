package io.putback.api;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A listener that keeps what it hears, sorted and without repeats, so that its contents do not
 * depend on the threads.
 */
public final class Journal implements Listener {
  private final Listener next;
  private final SortedSet<String> warnings = new TreeSet<>();
  private final SortedMap<String, SortedSet<String>> choices = new TreeMap<>();
  private final SortedMap<String, double[]> traces = new TreeMap<>();
  private boolean converged = true;

  /** A journal that tells nobody else. */
  public Journal() {
    this(new Listener() {});
  }

  /** A journal that passes everything on, each warning once. */
  public Journal(Listener next) {
    this.next = next;
  }

  /** The warnings so far, those of unsettled iterations included. */
  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The value chosen for each setting; several are joined by commas. */
  public synchronized Map<String, String> choices() {
    Map<String, String> joined = new TreeMap<>();
    choices.forEach((setting, values) -> joined.put(setting, String.join(", ", values)));
    return joined;
  }

  /** A copy of one trace for each name. */
  public synchronized Map<String, double[]> traces() {
    Map<String, double[]> copy = new TreeMap<>();
    traces.forEach((name, values) -> copy.put(name, values.clone()));
    return copy;
  }

  /** Whether every iteration settled. */
  public synchronized boolean converged() {
    return converged;
  }

  @Override
  public synchronized void warning(String message) {
    if (warnings.add(message)) {
      next.warning(message);
    }
  }

  @Override
  public synchronized void notConverged(String message) {
    converged = false;
    if (warnings.add(message)) {
      next.notConverged(message);
    }
  }

  @Override
  public synchronized void chose(String setting, String value) {
    choices.computeIfAbsent(setting, key -> new TreeSet<>()).add(value);
    next.chose(setting, value);
  }

  @Override
  public synchronized void traced(String name, double[] values) {
    traces.merge(name, values.clone(), (a, b) -> Arrays.compare(a, b) <= 0 ? a : b);
    next.traced(name, values);
  }

  @Override
  public void progress(String task, long done, long total) {
    next.progress(task, done, total);
  }

  @Override
  public boolean cancelled() {
    return next.cancelled();
  }
}
