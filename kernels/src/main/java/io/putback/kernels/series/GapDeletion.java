package io.putback.kernels.series;

import io.putback.api.Cells;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Deletes known cells in runs that are shaped like a table's real gaps, by moving those along the
 * series or to another unit. A dropout stays at the end of a unit, a unit's missing column stays
 * whole, and columns that go missing together stay together. Each deletion takes new places.
 */
public final class GapDeletion {
  /** The lengths of gaps for a column that has none. */
  private static final int[] USUAL_LENGTHS = {1, 1, 1, 1, 1, 1, 2, 2, 3, 5, 8};

  private static final int TRIES = 24;
  private static final int MOST_PAIRED_COLUMNS = 200;

  private final Table table;
  private final Timeline line;
  private final RandomGenerator random;
  private final int[] columns;
  private final List<List<Shape>> shapes = new ArrayList<>();
  private final int[] cursors;

  /** By column, the positions that are known and were never deleted. */
  private final BitSet[] fresh;

  /** By column, the positions that the present deletion leaves known. */
  private final BitSet[] known;

  private final int[] deleted;

  private record Run(int column, Gap gap) {}

  /** Gaps that came together; the first is the longest. */
  private static final class Shape {
    private final List<Run> runs = new ArrayList<>();
    private int visits;
  }

  /** {@code wanted} says which columns may lose cells. */
  public GapDeletion(Table table, Timeline line, IntPredicate wanted, RandomGenerator random) {
    this.table = table;
    this.line = line;
    this.random = random;
    int width = table.columnCount();
    columns = IntStream.range(0, width).filter(wanted).toArray();
    cursors = new int[width];
    deleted = new int[width];
    fresh = new BitSet[width];
    known = new BitSet[width];
    for (int j = 0; j < width; j++) {
      shapes.add(new ArrayList<>());
      fresh[j] = knownPositions(j);
    }
    findShapes();
    shapes.forEach(list -> Collections.shuffle(list, new Random(random.nextLong())));
  }

  private BitSet knownPositions(int j) {
    BitSet positions = new BitSet(line.size());
    for (int at = 0; at < line.size(); at++) {
      positions.set(at, !table.isMissing(line.row(at), j));
    }
    return positions;
  }

  private void findShapes() {
    List<TreeMap<Integer, Gap>> left = new ArrayList<>();
    List<Run> runs = new ArrayList<>();
    IntStream.range(0, table.columnCount()).forEach(j -> left.add(new TreeMap<>()));
    for (int j : columns) {
      for (Gap gap : Gap.in(table.column(j), line)) {
        left.get(j).put(gap.from(), gap);
        runs.add(new Run(j, gap));
      }
    }
    int[][] companions = new int[table.columnCount()][];
    Arrays.stream(columns).forEach(j -> companions[j] = companions(j));
    runs.sort(Comparator.comparingInt(run -> -run.gap.length()));
    for (Run run : runs) {
      if (left.get(run.column).remove(run.gap.from()) == null) {
        continue;
      }
      Shape shape = new Shape();
      shape.runs.add(run);
      for (int other : companions[run.column]) {
        var found = left.get(other).floorEntry((run.gap.from() + run.gap.to()) / 2);
        if (found != null && 2 * overlap(found.getValue(), run.gap) >= run.gap.length()) {
          left.get(other).remove(found.getKey());
          shape.runs.add(new Run(other, found.getValue()));
        }
      }
      shape.visits = random.nextInt(shape.runs.size());
      shape.runs.forEach(member -> shapes.get(member.column).add(shape));
    }
    Arrays.stream(columns).filter(j -> shapes.get(j).isEmpty()).forEach(this::addUsualShapes);
  }

  private void addUsualShapes(int j) {
    for (int length : line.timed() ? USUAL_LENGTHS : new int[] {1}) {
      Shape shape = new Shape();
      shape.runs.add(new Run(j, new Gap(0, length, false, length == 3)));
      shapes.get(j).add(shape);
    }
  }

  /** Has a column lose its cells only a whole unit at a time, if it has no such gap of its own. */
  void byWholeUnits(int j) {
    if (table.column(j).missingCount() == 0) {
      Shape shape = new Shape();
      shape.runs.add(new Run(j, new Gap(0, 1, true, true)));
      shapes.set(j, List.of(shape));
    }
  }

  private static int overlap(Gap a, Gap b) {
    return Math.min(a.to(), b.to()) - Math.max(a.from(), b.from());
  }

  /** The columns that lack the cells of a column's holes far more often than chance has it. */
  private int[] companions(int j) {
    int holes = table.column(j).missingCount();
    return Arrays.stream(columns)
        .filter(other -> other != j && holes > 0)
        .limit(MOST_PAIRED_COLUMNS)
        .filter(
            other -> {
              BitSet either = (BitSet) fresh[j].clone();
              either.or(fresh[other]);
              double both = line.size() - either.cardinality();
              double share = (double) table.column(other).missingCount() / line.size();
              return both - holes * share > 2.5 * Math.sqrt(holes * share * (1 - share));
            })
        .toArray();
  }

  /**
   * The next deletion: about that share of each column's known cells, while there are new places.
   *
   * @param shareIfComplete the share for a column that has no hole
   */
  public Cells next(double share, double shareIfComplete) {
    Arrays.setAll(known, this::knownPositions);
    Arrays.fill(deleted, 0);
    int[] failures = new int[table.columnCount()];
    for (boolean more = true; more; ) {
      more = false;
      for (int j : columns) {
        double wanted = table.column(j).missingCount() > 0 ? share : shareIfComplete;
        if (deleted[j] < wanted * table.column(j).knownCount() && failures[j] < TRIES) {
          more = true;
          Shape shape = shapes.get(j).get(cursors[j]++ % shapes.get(j).size());
          // Each of its columns comes by a shape, and it is due once for all of them.
          if (++shape.visits % shape.runs.size() == 0) {
            failures[j] = place(shape) ? 0 : failures[j] + 1;
          }
        }
      }
    }
    int[][] rows = new int[table.columnCount()][];
    for (int j = 0; j < rows.length; j++) {
      BitSet gone = knownPositions(j);
      gone.andNot(known[j]);
      rows[j] = gone.stream().map(line::row).toArray();
    }
    return Cells.of(rows);
  }

  private boolean place(Shape shape) {
    Run lead = shape.runs.get(0);
    // A unit's whole column has no place in a table of one unit.
    boolean whole = lead.gap.first() && lead.gap.last() && line.units() > 1;
    // A gap that fits nowhere is tried at half its length.
    for (int length = lead.gap.length(); length > 0; length = whole ? 0 : length / 2) {
      for (int attempt = 0; attempt < TRIES; attempt++) {
        Gap target = propose(lead, length, whole);
        if (isFree(lead.column, target)) {
          shape.runs.forEach(run -> delete(run, lead.gap, target, whole));
          return true;
        }
      }
    }
    return false;
  }

  /** An empty gap if the place that was tried does not suit. */
  private Gap propose(Run lead, int length, boolean whole) {
    int from = random.nextInt(line.size());
    int unit = line.unitAt(from);
    int start = line.start(unit);
    int end = line.end(unit);
    BitSet cells = known[lead.column];
    boolean fits;
    if (whole) {
      return new Gap(start, end, true, true);
    } else if (lead.gap.last()) {
      from = cells.previousSetBit(end - 1) + 1 - length;
      fits = from > start;
    } else if (lead.gap.first()) {
      from = cells.nextSetBit(start);
      fits = from >= 0 && from + length < end;
    } else if (line.timed()) {
      fits = from > start && from + length < end && cells.get(from - 1) && cells.get(from + length);
    } else {
      fits = true;
    }
    return fits ? new Gap(from, from + length, false, false) : new Gap(0, 0, false, false);
  }

  /** Whether it is mostly new ground, and leaves the column at least half of its cells. */
  private boolean isFree(int j, Gap target) {
    int usable = fresh[j].get(target.from(), target.to()).cardinality();
    return usable > 0
        && 2 * usable >= target.length()
        && 2 * (deleted[j] + usable) <= table.column(j).knownCount()
        && IntStream.range(target.from(), target.to())
            .noneMatch(at -> !fresh[j].get(at) && !table.isMissing(line.row(at), j));
  }

  private void delete(Run run, Gap lead, Gap target, boolean whole) {
    int j = run.column;
    int shift = target.from() - lead.from();
    int from = whole ? target.from() : Math.max(target.from(), run.gap.from() + shift);
    int to = whole ? target.to() : Math.min(target.to(), run.gap.to() + shift);
    for (int at = from; at < to && deleted[j] < table.column(j).knownCount() - 2; at++) {
      if (known[j].get(at)) {
        known[j].clear(at);
        fresh[j].clear(at);
        deleted[j]++;
      }
    }
  }
}
