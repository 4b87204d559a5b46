package io.putback.kernels.series;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Roles;
import io.putback.api.Table;
import io.putback.kernels.series.Likeness.Pairs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds a table's time and unit from its cells alone, never from its columns' names. The pair must
 * identify the rows, beyond what chance would give, and neighbours must be more alike than
 * strangers. Where the evidence is thin there is no role.
 */
public final class RoleSearch {
  private static final int LEAST_ROWS = 12;
  private static final int MOST_CANDIDATES = 12;
  private static final int MOST_WITNESSES = 40;
  private static final int SHORT_TABLE = 5000;
  private static final int GLANCE = 2000;

  /** In a strong season, a row is more like the one a season before than the one next to it. */
  private static final int[] SEASONS = {4, 7, 12, 24};

  /** The largest share of holes in a role's column, and of rows that repeat a unit's time. */
  private static final double SLACK = 0.1;

  /** Fewer groups than this, with no time, are labels like any others. */
  private static final int LEAST_CLUSTERS = 15;

  /** A pair that identifies the rows is no accident if chance would repeat it this often. */
  private static final double EXPECTED_REPEATS = 8;

  private final Table table;
  private final Pairs strangers;

  private record Candidate(Column column, Ranks ranks) {
    boolean isDate() {
      return column.type() == ColumnType.DATE;
    }
  }

  private record Finding(Roles roles, double score) {}

  private RoleSearch(Table table) {
    this.table = table;
    strangers = Pairs.strangers(table.rowCount());
  }

  /** The given roles, with whichever of the others the table shows. */
  public static Roles in(Table table, Roles given) {
    if (table.rowCount() < LEAST_ROWS || given.columns().size() == 2) {
      return given;
    }
    RoleSearch search = new RoleSearch(table);
    Roles found = search.search(given);
    // A run that is repeated with the found role given must find no more than this one.
    return given.isEmpty() && found.columns().size() == 1 ? search.search(found) : found;
  }

  private Roles search(Roles given) {
    List<Candidate> times = new ArrayList<>();
    List<Candidate> units = new ArrayList<>();
    given.time().ifPresent(name -> times.add(candidate(table.column(name))));
    given.unit().ifPresent(name -> units.add(candidate(table.column(name))));
    for (Column column : eligible(given)) {
      Candidate candidate = candidate(column);
      int values = candidate.ranks.count();
      if (given.time().isEmpty() && !column.hasLabels() && values >= 2) {
        times.add(candidate);
      }
      if (given.unit().isEmpty()
          && values >= 2
          && 3L * values <= 2L * table.rowCount()
          && (column.hasLabels() || (!candidate.isDate() && isWhole(column)))) {
        units.add(candidate);
      }
    }
    List<Candidate> alone = times.stream().filter(time -> identifies(line(time))).toList();
    // With one row at each step, a label such as the weekday only pretends to be a unit.
    Optional<Finding> series =
        given.unit().isPresent()
            ? Optional.empty()
            : best(alone.stream().flatMap(time -> series(time).stream()).toList());
    List<Finding> panels = new ArrayList<>();
    for (Candidate time : times) {
      boolean onePerStep = alone.contains(time) && given.unit().isEmpty() && isRegular(line(time));
      for (Candidate unit : onePerStep ? List.<Candidate>of() : units) {
        if (!unit.column.name().equals(time.column.name())) {
          panel(time, unit, given).ifPresent(panels::add);
        }
      }
    }
    Optional<Finding> panel =
        best(panels).filter(found -> found.score > series.map(s -> s.score + 0.1).orElse(0.0));
    return panel
        .or(() -> series)
        .or(() -> given.isEmpty() ? clusters(units) : Optional.empty())
        .map(Finding::roles)
        .orElse(given);
  }

  /** Dates first, then labels and whole numbers, then from left to right. */
  private List<Column> eligible(Roles given) {
    return table.columns().stream()
        .filter(column -> column.type() != ColumnType.IGNORED)
        .filter(column -> column.missingCount() <= SLACK * column.size())
        .filter(column -> !given.columns().contains(column.name()))
        .filter(
            column -> column.type() != ColumnType.NUMERIC || isWhole(column) || mayBeTime(column))
        .sorted(
            Comparator.comparingInt(
                (Column column) ->
                    (column.type() == ColumnType.DATE ? 0 : isWhole(column) ? 2 : 3)
                        + (column.missingCount() > 0 ? 2 : 0)))
        .limit(MOST_CANDIDATES)
        .toList();
  }

  /** A long table's measurements are not worth sorting: a time mostly rises, or has few values. */
  private static boolean mayBeTime(Column column) {
    if (column.size() <= SHORT_TABLE) {
      return true;
    }
    long rises =
        IntStream.range(1, GLANCE).filter(i -> column.value(i) > column.value(i - 1)).count();
    long falls =
        IntStream.range(1, GLANCE).filter(i -> column.value(i) < column.value(i - 1)).count();
    return 3 * Math.min(rises, falls) < rises + falls
        || IntStream.range(0, GLANCE).mapToDouble(column::value).distinct().count() < GLANCE / 40;
  }

  private static boolean isWhole(Column column) {
    return IntStream.range(0, column.size())
        .noneMatch(row -> Math.abs(column.value(row) - Math.rint(column.value(row))) > 0);
  }

  private static Candidate candidate(Column column) {
    return new Candidate(column, Ranks.of(column));
  }

  private Timeline line(Candidate time) {
    return Timeline.of(Optional.of(time.ranks), Ranks.constant(table.rowCount()));
  }

  /** The first of the best. */
  private static Optional<Finding> best(List<Finding> findings) {
    return findings.stream().reduce((a, b) -> b.score > a.score + 1e-9 ? b : a);
  }

  private List<Column> witnesses(Candidate... roles) {
    return table.columns().stream()
        .filter(column -> column.type() != ColumnType.IGNORED)
        .filter(c -> Arrays.stream(roles).noneMatch(role -> role.column.name().equals(c.name())))
        .limit(MOST_WITNESSES)
        .toList();
  }

  private Optional<Finding> series(Candidate time) {
    Timeline line = line(time);
    boolean regular = isRegular(line);
    boolean sorted = isSorted(line);
    if (!regular && !sorted && !time.isDate()) {
      return Optional.empty();
    }
    List<Column> others = witnesses(time);
    Pairs neighbours = Pairs.apart(line, 1);
    Likeness likeness = Likeness.of(others, neighbours, strangers);
    // Rows in the order of a measurement follow a trend too, but are otherwise independent.
    Likeness local = Likeness.of(others, neighbours, Pairs.apart(line, 8));
    boolean shown;
    if (regular
        && Arrays.stream(SEASONS)
            .anyMatch(lag -> Likeness.of(others, Pairs.apart(line, lag), neighbours).any())) {
      shown = true;
    } else if (time.isDate()) {
      shown = (regular || sorted) ? likeness.any() || local.any() : likeness.share() > 0.5;
    } else {
      shown = regular ? likeness.share() >= 0.5 || local.any() : local.share() > 0.5;
    }
    return Optional.of(
            new Finding(
                Roles.NONE.withTime(time.column.name()), likeness.mean() + bonus(time, regular)))
        .filter(finding -> shown);
  }

  /** A counter orders the rows as well as the time does, but is no date and has uneven steps. */
  private static double bonus(Candidate time, boolean regular) {
    return (time.isDate() ? 0.1 : 0) + (regular ? 0.1 : 0);
  }

  private Optional<Finding> panel(Candidate time, Candidate unit, Roles given) {
    int rows = table.rowCount();
    if ((double) time.ranks.count() * unit.ranks.count() < (1 - SLACK) * rows) {
      return Optional.empty();
    }
    Timeline line = Timeline.of(Optional.of(time.ranks), unit.ranks);
    if (!identifies(line)) {
      return Optional.empty();
    }
    double expected = time.ranks.coincidence() * unit.ranks.coincidence() * rows * (rows - 1) / 2;
    boolean designed = expected > EXPECTED_REPEATS && repeats(line) < expected / 10;
    List<Column> others = witnesses(time, unit);
    // Times that no two units share identify the rows with any label, which must then be a unit
    // on its own evidence.
    if (!designed) {
      boolean ordered =
          given.time().isPresent()
              || isSorted(line)
              || (time.isDate()
                  && Likeness.of(others, Pairs.apart(line, 1), Pairs.among(line, false)).any());
      if (!ordered || (given.unit().isEmpty() && !areSeries(unit, line, others))) {
        return Optional.empty();
      }
    }
    Likeness likeness = Likeness.of(others, Pairs.apart(line, 1), strangers);
    if (!likeness.any() && !(designed && !given.isEmpty())) {
      return Optional.empty();
    }
    // A column that counts from each unit's own origin, such as an age, has more values.
    double shared = 0.1 * Math.min(1, (double) rows / unit.ranks.count() / time.ranks.count());
    return Optional.of(
        new Finding(
            Roles.NONE.withTime(time.column.name()).withUnit(unit.column.name()),
            Math.max(likeness.mean(), 0) + bonus(time, isRegular(line)) + shared + 0.01));
  }

  /** Clusters, or a few long series in which neighbours are alike. */
  private boolean areSeries(Candidate unit, Timeline line, List<Column> others) {
    return cluster(unit, others).isPresent()
        || (unit.column.hasLabels()
            && Likeness.of(others, Pairs.apart(line, 1), Pairs.among(line, false)).share() > 0.5
            && Likeness.of(others, Pairs.among(line, false), strangers).any());
  }

  private Optional<Finding> clusters(List<Candidate> units) {
    return best(units.stream().flatMap(unit -> cluster(unit, witnesses(unit)).stream()).toList());
  }

  private Optional<Finding> cluster(Candidate unit, List<Column> witnesses) {
    if (unit.ranks.count() < LEAST_CLUSTERS / 2) {
      return Optional.empty();
    }
    Timeline line = Timeline.of(Optional.empty(), unit.ranks);
    Pairs mates = Pairs.among(line, false);
    Pairs next = Pairs.among(line, true);
    boolean labels = unit.column.hasLabels();
    // A column that follows a scattered number's size shows that it is a measurement, if anything.
    List<Column> others =
        labels || isTogether(line)
            ? witnesses
            : witnesses.stream()
                .filter(column -> !Likeness.of(List.of(column), next, strangers).any())
                .toList();
    Likeness likeness = Likeness.of(others, mates, strangers);
    if (!likeness.any()) {
      return Optional.empty();
    }
    // Rows with nearly the same measurement are alike too, unlike those of the next subject.
    if (!labels && !Likeness.of(others, mates, next).any()) {
      return Optional.empty();
    }
    List<Column> varying =
        others.stream().filter(c -> !UnitRules.isConstant(c, line.gather(c), line)).toList();
    // A column that only sums this one up in bands is constant too.
    boolean constants =
        varying.size() < others.size() && Likeness.of(varying, mates, strangers).any();
    int signs =
        (labels ? 1 : 0)
            + (constants ? 1 : 0)
            + (isTogether(line) ? 1 : 0)
            + (unit.ranks.count() >= LEAST_CLUSTERS ? 1 : -1);
    return Optional.of(
            new Finding(Roles.NONE.withUnit(unit.column.name()), likeness.mean() + 0.05 * signs))
        .filter(finding -> signs >= 2);
  }

  private static int repeats(Timeline line) {
    int repeats = 0;
    for (int unit = 0; unit < line.units(); unit++) {
      for (int at = line.start(unit) + 1; at < line.end(unit); at++) {
        repeats += line.time(at) == line.time(at - 1) ? 1 : 0;
      }
    }
    return repeats;
  }

  private static boolean identifies(Timeline line) {
    return repeats(line) <= SLACK * line.size();
  }

  /** Whether most steps are the usual one; months of 28 to 31 days count as equal. */
  private static boolean isRegular(Timeline line) {
    double[] steps = line.steps();
    double usual = steps.length == 0 ? 0 : steps[steps.length / 2];
    long equal = Arrays.stream(steps).filter(step -> Math.abs(step / usual - 1) < 0.11).count();
    return equal > 0.7 * steps.length;
  }

  /** Whether the rows of each unit stand in the order of their times, or in its reverse. */
  private static boolean isSorted(Timeline line) {
    int pairs = 0;
    int forward = 0;
    for (int unit = 0; unit < line.units(); unit++) {
      for (int at = line.start(unit) + 1, end = line.timedEnd(unit); at < end; at++) {
        pairs++;
        forward += line.row(at) > line.row(at - 1) ? 1 : 0;
      }
    }
    return pairs >= LEAST_ROWS - 1 && Math.max(forward, pairs - forward) >= 0.98 * pairs;
  }

  /** Whether the rows of each unit stand together in the table. */
  private static boolean isTogether(Timeline line) {
    int breaks = 0;
    for (int unit = 0; unit < line.units(); unit++) {
      for (int at = line.start(unit) + 1; at < line.end(unit); at++) {
        breaks += line.row(at) - line.row(at - 1) > 2 ? 1 : 0;
      }
    }
    return breaks <= SLACK * line.units();
  }
}
