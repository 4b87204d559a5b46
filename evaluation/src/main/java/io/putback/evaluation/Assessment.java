package io.putback.evaluation;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.Roles;
import io.putback.api.Table;
import io.putback.kernels.folds.DuplicateRows;
import io.putback.kernels.series.GapDeletion;
import io.putback.kernels.series.Timeline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Ranks methods on a table by deleting known cells and putting them back, several times (Solomon
 * 2008, chapter 4). Every method gets the same deletions, and so does every copy of a row. It is
 * immutable.
 */
public final class Assessment {
  private final int runs;
  private final double share;
  private final List<String> columns;
  private final @Nullable Deletion deletion;
  private final @Nullable String segments;
  private final Roles roles;

  private Assessment(
      int runs,
      double share,
      List<String> columns,
      @Nullable Deletion deletion,
      @Nullable String segments,
      Roles roles) {
    this.runs = runs;
    this.share = share;
    this.columns = List.copyOf(columns);
    this.deletion = deletion;
    this.segments = segments;
    this.roles = roles;
  }

  /**
   * Five runs that each delete a tenth of the known cells, at random, in the columns that have
   * holes; in all columns if none has.
   */
  public static Assessment defaults() {
    return new Assessment(5, 0.1, List.of(), null, null, Roles.NONE);
  }

  /** Deletes and puts back this many times. */
  public Assessment withRuns(int runs) {
    if (runs < 1) {
      throw new OptionException("The number of runs must be at least 1, not " + runs + ".");
    }
    return new Assessment(runs, share, columns, deletion, segments, roles);
  }

  /**
   * The share of known cells to delete in a run or, for {@link Deletion#PATTERNS}, by which each
   * pattern grows.
   */
  public Assessment withShare(double share) {
    if (!(share > 0 && share < 1)) {
      throw new OptionException(
          "The share to delete must be above 0 and below 1, such as 0.1, not " + share + ".");
    }
    return new Assessment(runs, share, columns, deletion, segments, roles);
  }

  /** Assesses just these columns; an empty list restores the default. */
  public Assessment withColumns(List<String> columns) {
    return new Assessment(runs, share, columns, deletion, segments, roles);
  }

  /** Chooses the cells to delete in another way. */
  public Assessment withDeletion(Deletion deletion) {
    return new Assessment(runs, share, columns, deletion, segments, roles);
  }

  /**
   * Gives results for each label, value or quartile of a column too. Unless told otherwise,
   * deletion is then balanced across them.
   */
  public Assessment withSegments(String column) {
    return new Assessment(runs, share, columns, deletion, column, roles);
  }

  /**
   * Says that the table has a time or a unit, which the methods are told. Those columns lose no
   * cell, and unless told otherwise the others lose runs that are shaped like their real gaps.
   */
  public Assessment withRoles(Roles roles) {
    return new Assessment(runs, share, columns, deletion, segments, roles);
  }

  /**
   * The segments that {@link #withSegments} makes of a column's known cells, by name: each one's
   * least and greatest value, or its label's index.
   */
  public static Map<String, Interval> segmentsOf(Column column) {
    IntFunction<String> segment = Segments.byColumn(column);
    Map<String, Interval> ranges = new TreeMap<>();
    for (int row : column.knownRows()) {
      ranges.merge(
          segment.apply(row),
          new Interval(column.value(row), column.value(row)),
          (a, b) -> new Interval(Math.min(a.lower(), b.lower()), Math.max(a.upper(), b.upper())));
    }
    return ranges;
  }

  /** The number of runs. */
  public int runs() {
    return runs;
  }

  /** The share to delete: see {@link #withShare}. */
  public double share() {
    return share;
  }

  /** The way of deleting that is in force. */
  public Deletion deletion() {
    if (deletion != null) {
      return deletion;
    }
    return segments != null ? Deletion.SEGMENTS : roles.isEmpty() ? Deletion.RANDOM : Deletion.GAPS;
  }

  /** The methods from best to worst. One that fails comes last, with the reason. */
  public List<AssessedMethod> rank(Table table, List<? extends Method> methods, Context context) {
    Optional<IntFunction<String>> named =
        Optional.ofNullable(segments).map(name -> Segments.byColumn(usable(table.column(name))));
    Deleter deleter = new Deleter(table, assessed(table), share);
    DuplicateRows copies = DuplicateRows.of(table);
    List<Cells> deletions =
        context.map(
            runs,
            run ->
                copies.together(
                    delete(deleter, named, context.derive("deletion").derive(run).random())));
    List<Integer> scored =
        deleter.columns().stream()
            .filter(j -> deletions.stream().anyMatch(cells -> cells.count(j) > 0))
            .toList();
    if (scored.isEmpty()) {
      throw new DataException(
          deletion() == Deletion.PATTERNS
              ? "No row could be moved into one of the table's missingness patterns; delete a larger share, or delete at random."
              : "The table has too few known cells to delete any; delete a larger share.");
    }
    deleter.columns().stream()
        .filter(j -> !scored.contains(j))
        .forEach(
            j ->
                context.warn(
                    "No cell of '"
                        + table.column(j).name()
                        + "' could be deleted, so it is not assessed."));
    List<Optional<IntFunction<String>>> segmentings =
        deletions.stream().map(cells -> segmenting(named, table, cells)).toList();
    Optional<IntFunction<String>> ofHoles =
        segmenting(named, table, Cells.where(table, (row, column) -> false));
    List<AssessedMethod.Outcome> outcomes =
        new ArrayList<>(
            new AssessmentRuns(table, scored, deletions, segmentings, ofHoles)
                .of(methods, context.withRoles(roles)));
    outcomes.sort(Comparator.comparingDouble(outcome -> outcome.score().value()));
    return outcomes.stream()
        .map(outcome -> new AssessedMethod(outcome, outcomes.get(0).score()))
        .toList();
  }

  /** Each row's segment once some cells are deleted, if the results come by segment. */
  private Optional<IntFunction<String>> segmenting(
      Optional<IntFunction<String>> named, Table table, Cells deleted) {
    return named.isEmpty() && deletion() == Deletion.PATTERNS
        ? Optional.of(Segments.byPattern(table, deleted))
        : named;
  }

  private Set<Integer> assessed(Table table) {
    if (columns.stream().anyMatch(roles.columns()::contains)) {
      throw new OptionException(
          "A time or a unit is never filled, so it cannot be assessed; assess another column.");
    }
    Set<Integer> chosen = new TreeSet<>();
    columns.forEach(name -> chosen.add(table.indexOf(usable(table.column(name)).name())));
    List<Integer> all =
        IntStream.range(0, table.columnCount())
            .filter(j -> isUsable(table.column(j)))
            .filter(j -> !roles.columns().contains(table.column(j).name()))
            .boxed()
            .toList();
    if (chosen.isEmpty()) {
      all.stream().filter(j -> table.column(j).missingCount() > 0).forEach(chosen::add);
    }
    return chosen.isEmpty() ? new TreeSet<>(all) : chosen;
  }

  private static boolean isUsable(Column column) {
    return column.type() != ColumnType.IGNORED && column.knownCount() > 0;
  }

  private static Column usable(Column column) {
    if (!isUsable(column)) {
      throw new OptionException(
          "Column '"
              + column.name()
              + "' is ignored or empty, so an assessment cannot use it; give it a type, or choose another.");
    }
    return column;
  }

  private Cells delete(
      Deleter deleter, Optional<IntFunction<String>> named, RandomGenerator random) {
    IntStream rows = IntStream.range(0, deleter.table().rowCount());
    return switch (deletion()) {
      case RANDOM -> deleter.within(List.of(rows.toArray()), random);
      case GAPS -> {
        Table table = deleter.table();
        Timeline line =
            roles.isEmpty() ? Timeline.inRowOrder(table, roles) : Timeline.of(table, roles);
        yield new GapDeletion(table, line, deleter.columns()::contains, random).next(share, share);
      }
      case PATTERNS -> deleter.acrossPatterns(random);
      case SEGMENTS -> {
        IntFunction<String> segment =
            named.orElseThrow(
                () -> new OptionException("Deletion across segments needs a segment column."));
        var groups =
            rows.boxed()
                .collect(Collectors.groupingBy(segment::apply, TreeMap::new, Collectors.toList()));
        yield deleter.within(
            groups.values().stream()
                .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
                .toList(),
            random);
      }
    };
  }
}
