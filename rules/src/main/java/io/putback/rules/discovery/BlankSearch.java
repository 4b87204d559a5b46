package io.putback.rules.discovery;

import io.putback.api.CellState;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.rules.binding.RuleBinder;
import io.putback.rules.discovery.Gates.Cover;
import io.putback.rules.discovery.Gates.Gate;
import io.putback.rules.language.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds blanks that are not holes: unticked boxes, the rows that a column of flags has nothing to
 * say of, and questions that do not apply.
 */
final class BlankSearch {
  /** The share of blanks that any column may have by accident. */
  private static final double ORDINARY = 0.08;

  private static final int LONGEST_MARK = 3;

  private final List<SampledColumn> columns;
  private final double usual;

  private BlankSearch(List<SampledColumn> columns) {
    this.columns = columns;
    double[] shares =
        columns.stream()
            .filter(
                column ->
                    column.facts().distinct() > 1
                        && (!column.column().hasLabels() || blankShare(column) < 0.5))
            .mapToDouble(BlankSearch::blankShare)
            .sorted()
            .toArray();
    // Where every column is a sparse one of labels, they are sparse answers and not flags.
    usual =
        shares.length > 0
            ? shares[(shares.length - 1) / 2]
            : columns.stream()
                .filter(column -> column.facts().distinct() > 1)
                .mapToDouble(BlankSearch::blankShare)
                .min()
                .orElse(0);
  }

  /** {@code units} are the columns whose values never switch another off. */
  static List<Rule.Blanks> in(List<SampledColumn> columns, Set<String> units, int width) {
    BlankSearch search = new BlankSearch(columns);
    List<Rule.Blanks> found = new ArrayList<>();
    List<SampledColumn> answers = new ArrayList<>();
    List<SampledColumn> sparse = new ArrayList<>();
    for (int j = 0; j < columns.size(); j++) {
      SampledColumn column = columns.get(j);
      if (search.isTickBox(j)) {
        found.add(new Rule.Blanks(null, true, List.of(column.name())));
      } else if (!units.contains(column.name())) {
        (search.mayBeFlags(column) ? sparse : answers).add(column);
      }
    }
    Gates first = new Gates(answers, width);
    List<SampledColumn> explained = new ArrayList<>();
    for (SampledColumn column : sparse) {
      if (isSwitchedOff(cover(first, column))) {
        explained.add(column);
      } else {
        found.add(new Rule.Blanks(null, true, List.of(column.name())));
      }
    }
    answers.addAll(explained);
    answers.sort(Comparator.comparingInt(SampledColumn::place));
    Gates gates = explained.isEmpty() ? first : new Gates(answers, width);
    for (SampledColumn column : gates.isEmpty() ? List.<SampledColumn>of() : answers) {
      Cover cover = column.column().missingCount() == 0 ? null : cover(gates, column);
      if (cover != null && isSwitchedOff(cover)) {
        found.add(new Rule.Blanks(cover.any(), true, List.of(column.name())));
      }
    }
    return found;
  }

  private static Cover cover(Gates gates, SampledColumn column) {
    BitSet all = new BitSet();
    all.set(0, column.values().length);
    BitSet blanks = blanks(column.column());
    return gates.cover(column, all, blanks, gate -> !isThreshold(gate, blanks));
  }

  private static boolean isSwitchedOff(Cover cover) {
    return !cover.gates().isEmpty()
        && cover.others() > 0
        && cover.elsewhere() <= cover.others() * (cover.exceptions() == 0 ? 0.5 : 0.3);
  }

  /** Whether the blanks go on above a measurement's zero, so that zero is only its low end. */
  private static boolean isThreshold(Gate gate, BitSet blanks) {
    SampledColumn column = gate.column();
    if (column.column().hasLabels() || column.facts().distinct() <= 3) {
      return false;
    }
    double[] values = column.values();
    int[] lowest =
        IntStream.range(0, values.length)
            .filter(row -> values[row] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> values[row]))
            .limit(12)
            .mapToInt(Integer::intValue)
            .toArray();
    return Arrays.stream(lowest).filter(blanks::get).count() > 0.7 * lowest.length;
  }

  private static BitSet blanks(Column column) {
    BitSet blanks = new BitSet();
    for (int row : column.missingRows()) {
      blanks.set(row, !column.state(row).isCensored());
    }
    return blanks;
  }

  private static double blankShare(SampledColumn column) {
    Column cells = column.column();
    return (double) (cells.hasStates() ? blanks(cells).cardinality() : cells.missingCount())
        / cells.size();
  }

  /** One value and blanks: too many of them to be slips, or beside another such column. */
  private boolean isTickBox(int j) {
    SampledColumn column = columns.get(j);
    if (!hasOneMark(column) || blankShare(column) == 0) {
      return false;
    }
    for (int side = -1; side <= 1; side += 2) {
      for (int k = j;
          k >= 0 && k < columns.size() && hasOneMark(columns.get(k)) && Math.abs(k - j) < 20;
          k += side) {
        if (hasManyBlanks(columns.get(k)) && (k == j || areAlike(column, columns.get(k)))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean hasOneMark(SampledColumn column) {
    Column cells = column.column();
    return column.facts().distinct() == 1
        && !column.isDate()
        && (!cells.hasStates()
            || IntStream.range(0, cells.size()).noneMatch(row -> cells.state(row).isCensored()));
  }

  /** Boxes of one question have the same mark, or each its own name for one. */
  private static boolean areAlike(SampledColumn first, SampledColumn second) {
    String mark = first.column().text(first.facts().least());
    return mark.equals(second.column().text(second.facts().least()))
        || first.name().toLowerCase(Locale.ROOT).contains(mark.toLowerCase(Locale.ROOT))
        || blankShare(first) > 0.15;
  }

  private boolean hasManyBlanks(SampledColumn column) {
    return blankShare(column) >= 0.2 && isEmptierThanUsual(column);
  }

  private boolean isEmptierThanUsual(SampledColumn column) {
    double chance = Math.max(ORDINARY, usual);
    double error = Math.sqrt(chance * (1 - chance) / column.values().length);
    return blankShare(column) > Math.max(1.25 * chance, chance + 3.5 * error);
  }

  /** Labels in few rows, none of which says "no", and which the row's numbers do not give. */
  private boolean mayBeFlags(SampledColumn column) {
    Column cells = column.column();
    if (cells.type() != ColumnType.CATEGORICAL
        || column.facts().distinct() < 2
        || RuleBinder.yes(cells) >= 0) {
      return false;
    }
    boolean marks = cells.labels().stream().allMatch(label -> label.length() <= LONGEST_MARK);
    return blankShare(column) >= (marks ? 0.6 : 0.7)
        && usual < 0.35
        && isEmptierThanUsual(column)
        && (marks || columns.stream().noneMatch(other -> other.isMeasure() && sorts(cells, other)));
  }

  /** Whether labels are classes of a number that was seen in a fair sample of the rows. */
  private static boolean sorts(Column labels, SampledColumn numbers) {
    double[] sums = new double[labels.labels().size()];
    double[] counts = new double[sums.length];
    double mean = numbers.column().mean();
    for (int row : labels.knownRows()) {
      if (numbers.column().state(row) == CellState.KNOWN) {
        sums[(int) labels.value(row)] +=
            (numbers.values()[row] - mean) / numbers.column().deviation();
        counts[(int) labels.value(row)]++;
      }
    }
    double all = Arrays.stream(counts).sum();
    double between =
        IntStream.range(0, sums.length)
            .mapToDouble(i -> sums[i] * sums[i] / Math.max(1, counts[i]))
            .sum();
    double shift = Arrays.stream(sums).sum() / all;
    return between > 0.3 * all + 3 * sums.length && between < 1.5 * all && shift * shift < 9 / all;
  }
}
