package io.putback.kernels.folds;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.PutBack;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Rows held out of a fit, whose known cells are then asked for one at a time.
 *
 * <p>Deleting many cells at once overstates the error, since each question then has more holes
 * beside it than a real hole has. Here a question is its row with that one cell deleted, plus
 * whatever usually goes missing with it. The fit never sees the row, so nothing can leak through a
 * first fill.
 */
public final class Fold {
  /** In a wide table, a question takes several cells, which hardly changes what it has left. */
  private static final int MOST_QUESTIONS_PER_ROW = 24;

  /**
   * It may also do so while that adds no more than this share to the holes that rows have anyway.
   */
  private static final double FURTHER_HOLES = 1.0 / 3;

  /** And to no more than this share of the row's known cells. */
  private static final double MOST_FURTHER = 0.07;

  private static final int PROBED_HOLES = 400;
  private static final int LEAST_PROBES = 20;

  private final Table source;
  private final int[] heldOut;
  private final Table truth;
  private final Cells asked;
  private final Table queries;

  private Fold(Table source, int[] heldOut, Table truth, Cells asked, Table queries) {
    this.source = source;
    this.heldOut = heldOut;
    this.truth = truth;
    this.asked = asked;
    this.queries = queries;
  }

  /**
   * Up to {@code count} folds of {@code rowsEach} rows, with no row in two of them. Copies of a row
   * are held out with it, and only the first is asked.
   *
   * @param target the table whose holes the questions should resemble, with the training table's
   *     columns
   * @param columns which columns to ask
   */
  public static List<Fold> plan(
      Table training,
      Table target,
      IntPredicate columns,
      int count,
      int rowsEach,
      Context context) {
    int rows = training.rowCount();
    List<Integer> order = new ArrayList<>(IntStream.range(0, rows).boxed().toList());
    Collections.shuffle(order, new java.util.Random(context.derive("rows").seed()));
    DuplicateRows copies = DuplicateRows.of(training);
    order.removeIf(row -> copies.first(row) != row);
    int distinct = order.size();
    int each = (int) Math.ceil((double) rowsEach * distinct / rows);
    CompanionHoles companions = new CompanionHoles(training, target, context.derive("companions"));
    int[] probes = count > 1 && training.equals(target) ? probes(training, order) : new int[0];
    List<Fold> folds = new ArrayList<>();
    for (int from = 0; folds.size() < count && from < distinct && each < distinct; from += each) {
      int[] heldOut =
          order.subList(from, Math.min(distinct, from + each)).stream()
              .mapToInt(Integer::intValue)
              .sorted()
              .toArray();
      folds.add(
          ask(training, heldOut, probes, columns, companions, context.derive(from).random())
              .holdingOut(copies));
    }
    return folds.stream().filter(fold -> fold.asked.count() > 0).toList();
  }

  /**
   * A few rows with real holes, which every fold fills as they are, to show what the held-out rows
   * were worth.
   */
  private static int[] probes(Table training, List<Integer> order) {
    IntStream.Builder probes = IntStream.builder();
    long holes = 0;
    for (int i = order.size() - 1;
        i >= 0 && (holes < PROBED_HOLES || i >= order.size() - LEAST_PROBES);
        i--) {
      long more = Arrays.stream(training.row(order.get(i))).filter(Double::isNaN).count();
      if (more > 0) {
        probes.add(order.get(i));
        holes += more;
      }
    }
    return probes.build().toArray();
  }

  private static Fold ask(
      Table training,
      int[] heldOut,
      int[] probes,
      IntPredicate columns,
      CompanionHoles companions,
      RandomGenerator random) {
    List<Integer> rows = new ArrayList<>();
    List<BitSet> asked = new ArrayList<>();
    List<BitSet> hidden = new ArrayList<>();
    double further =
        FURTHER_HOLES * training.missingCount() / training.rowCount() / training.columnCount();
    for (int row : heldOut) {
      List<Integer> known =
          new ArrayList<>(
              IntStream.range(0, training.columnCount())
                  .filter(j -> columns.test(j) && !training.isMissing(row, j))
                  .boxed()
                  .toList());
      Collections.shuffle(known, new java.util.Random(random.nextLong()));
      int cellsEach = 1 + (int) (Math.min(further, MOST_FURTHER) * known.size());
      int questions = Math.min((known.size() + cellsEach - 1) / cellsEach, MOST_QUESTIONS_PER_ROW);
      for (int question = 0; question < questions; question++) {
        BitSet cells = new BitSet();
        for (int i = question; i < known.size(); i += questions) {
          cells.set(known.get(i));
        }
        BitSet holes = companions.draw(known.get(question), random);
        holes.or(cells);
        rows.add(row);
        asked.add(cells);
        hidden.add(holes);
      }
    }
    for (int row : probes) {
      rows.add(row);
      asked.add(new BitSet());
      hidden.add(new BitSet());
    }
    Table truth = training.rows(rows.stream().mapToInt(Integer::intValue).toArray());
    Table queries = truth.without(Cells.where(truth, (row, j) -> hidden.get(row).get(j)));
    return new Fold(
        training, heldOut, truth, Cells.where(truth, (row, j) -> asked.get(row).get(j)), queries);
  }

  private Fold holdingOut(DuplicateRows copies) {
    int[] all =
        Arrays.stream(heldOut).flatMap(row -> Arrays.stream(copies.group(row))).sorted().toArray();
    return new Fold(source, all, truth, asked, queries);
  }

  /** The rows to fit on. */
  public Table training() {
    return source.rows(trainingRows());
  }

  /** Where the rows to fit on stand in the table, ascending. */
  public int[] trainingRows() {
    return IntStream.range(0, source.rowCount())
        .filter(row -> Arrays.binarySearch(heldOut, row) < 0)
        .toArray();
  }

  /**
   * The held-out rows, once for each question about them, and a few rows of which nothing is asked.
   */
  public Table truth() {
    return truth;
  }

  /** The cells of {@link #truth} that are asked. */
  public Cells asked() {
    return asked;
  }

  /**
   * The holes of {@link #queries} whose fills are used: those asked, and those of the rows not
   * asked about.
   */
  public Cells wanted() {
    BitSet questions = new BitSet();
    for (int j = 0; j < queries.columnCount(); j++) {
      Arrays.stream(asked.rows(j)).forEach(questions::set);
    }
    return Cells.where(
        queries,
        (row, j) -> questions.get(row) ? asked.contains(row, j) : queries.isMissing(row, j));
  }

  /** The rows to fill. */
  public Table queries() {
    return queries;
  }

  /** Pairs the fills of {@link #queries} with the truth. */
  public PutBack answer(Fills fills) {
    return new PutBack(truth, asked, queries, fills);
  }
}
