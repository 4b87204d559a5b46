package io.putback.evaluation;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/** One method's results for one column. */
public final class AssessedColumn {
  private final List<Run> runs;
  private final Map<String, Long> holesBySegment;

  /** One run's cells, the segment of each row, and the filled column's mean and deviation. */
  record Run(
      AssessedCells attempt,
      Optional<IntFunction<String>> segments,
      double mean,
      double deviation) {}

  AssessedColumn(List<Run> runs, Map<String, Long> holesBySegment) {
    this.runs = runs;
    this.holesBySegment = holesBySegment;
  }

  /** The column's name. */
  public String name() {
    return column().name();
  }

  /** The column's type, which says whether errors are sizes or shares of wrong labels. */
  public ColumnType type() {
    return column().type();
  }

  /** The accuracy over all rows. */
  public Accuracy accuracy() {
    return new Accuracy(attempts());
  }

  /** The results of each run alone, in the order of the runs. */
  public List<AssessedColumn> byRun() {
    return runs.stream().map(run -> new AssessedColumn(List.of(run), holesBySegment)).toList();
  }

  /**
   * The segments from worst to best: by MRD, as in Solomon's appendix A, or by error if any of them
   * has no MRD. Last come those that have holes but no cell that was put back.
   */
  public List<AssessedSegment> segmentsWorstFirst() {
    SortedMap<String, Accuracy> all = segments();
    boolean relative = all.values().stream().allMatch(own -> Double.isFinite(own.mrd().mean()));
    holesBySegment.keySet().forEach(name -> all.putIfAbsent(name, new Accuracy(List.of())));
    Map<String, Double> errors = new HashMap<>();
    all.forEach((name, own) -> errors.put(name, (relative ? own.mrd() : own.error()).mean()));
    double holes = holesBySegment.values().stream().mapToLong(Long::longValue).sum();
    // NaN sorts after every number, whatever its sign.
    return all.entrySet().stream()
        .sorted(Comparator.comparingDouble(own -> -errors.getOrDefault(own.getKey(), Double.NaN)))
        .map(
            own ->
                new AssessedSegment(
                    own.getKey(),
                    holesBySegment.getOrDefault(own.getKey(), 0L) / holes,
                    own.getValue()))
        .toList();
  }

  /** The accuracy in each segment, by name; empty if the assessment had no segments. */
  public SortedMap<String, Accuracy> segments() {
    SortedMap<String, List<AssessedCells>> parts = new TreeMap<>();
    for (Run run : runs) {
      run.segments.ifPresent(
          segment ->
              Arrays.stream(run.attempt.rows())
                  .mapToObj(segment)
                  .distinct()
                  .forEach(
                      name ->
                          parts
                              .computeIfAbsent(name, key -> new ArrayList<>())
                              .add(run.attempt.where(row -> segment.apply(row).equals(name)))));
    }
    SortedMap<String, Accuracy> segments = new TreeMap<>();
    parts.forEach((name, attempts) -> segments.put(name, new Accuracy(attempts)));
    return segments;
  }

  /**
   * The relative change from the known cells' mean to the filled column's (Solomon 2008, 5.2.3);
   * NaN for labels and dates.
   */
  public Spread meanDistortion() {
    return distortion(Run::mean, type() == ColumnType.NUMERIC ? column().mean() : Double.NaN);
  }

  /** The same for the standard deviation; NaN for labels. */
  public Spread deviationDistortion() {
    return distortion(Run::deviation, column().hasLabels() ? Double.NaN : column().deviation());
  }

  private Spread distortion(ToDoubleFunction<Run> after, double before) {
    return Spread.of(
        runs.stream().mapToDouble(run -> (after.applyAsDouble(run) - before) / before));
  }

  Column column() {
    return runs.get(0).attempt.column();
  }

  List<AssessedCells> attempts() {
    return runs.stream().map(Run::attempt).toList();
  }
}
