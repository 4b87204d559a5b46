package io.putback.kernels.neighbours;

import io.putback.api.Context;
import io.putback.api.Distance;
import io.putback.api.Table;
import io.putback.kernels.distances.ColumnwiseMeasure;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Finds the nearest of a fixed set of donors, exactly. It is thread-safe, and holds only a
 * shortlist for each query. A donor that shares no column with a query is not its neighbour, so a
 * list may be short or empty.
 *
 * <p>The built-in distances take a vectorised loop in single precision; others take a plain one.
 */
public final class NeighbourSearch {
  /** Queries that meet a block of donors while it is in cache. */
  private static final int BATCH = 32;

  private final DonorScan scan;
  private final boolean ties;

  private NeighbourSearch(DonorScan scan, boolean ties) {
    this.scan = scan;
    this.ties = ties;
  }

  /** Receives the lists of one query. Calls come from any thread. */
  @FunctionalInterface
  public interface Receiver {
    void accept(int query, Neighbours[] lists);
  }

  /** Searches the rows of a table, whose numbers are already scaled. */
  public static NeighbourSearch of(Table donors, Distance.Measure measure) {
    return of(donors, donors, measure);
  }

  /**
   * Compares queries with {@code donors}, whose holes may have been filled. Only a cell that is
   * known in {@code given}, which has the same shape, counts for {@link Query#knowing}.
   */
  public static NeighbourSearch of(Table donors, Table given, Distance.Measure measure) {
    double[] weights = ones(donors.columnCount());
    if (measure instanceof ColumnwiseMeasure columnwise) {
      DonorBlocks blocks =
          new DonorBlocks(
              donors.rowCount(), weights.length, j -> donors.column(j).values(), given::isMissing);
      return new NeighbourSearch(BlockScan.of(blocks, columnwise, weights), false);
    }
    double[][] rows = new double[donors.rowCount()][];
    Arrays.setAll(rows, donors::row);
    return new NeighbourSearch(new PlainScan(rows, given, measure, weights), false);
  }

  /**
   * Searches rows of {@code width} cells, with NaN for a hole, by the plain sum of squares over
   * shared columns. The distances found are the roots of those sums.
   */
  public static NeighbourSearch bySumOfSquares(double[][] donors, int width) {
    DonorBlocks blocks =
        new DonorBlocks(
            donors.length,
            width,
            j -> Arrays.stream(donors).mapToDouble(row -> row[j]).toArray(),
            (row, j) -> Double.isNaN(donors[row][j]));
    return new NeighbourSearch(
        BlockScan.of(blocks, ColumnwiseMeasure.sumOfSquares(width), ones(width)), false);
  }

  /** The measure of {@link #bySumOfSquares} for a mixed table, with labels as 0/1 indicators. */
  public static Distance.Measure sumOfSquares(Table training) {
    return ColumnwiseMeasure.sumOfSquares(training);
  }

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** This search with a non-negative weight for each column. The donors are not copied. */
  public NeighbourSearch weighted(double[] weights) {
    return new NeighbourSearch(scan.weighted(weights), ties);
  }

  /** This search with lists that go on past the k-th donor while the next is tied with it. */
  public NeighbourSearch withTies() {
    return new NeighbourSearch(scan, true);
  }

  /** Whether it is a search {@link #withTies}. */
  public boolean hasTies() {
    return ties;
  }

  /** The lists of one query, found on this thread. {@link #forEach} is faster for many. */
  public Neighbours[] nearest(Query query, int k) {
    return scan.nearest(new Query[] {query}, k, ties)[0];
  }

  /** Tells of queries that will come a few at a time, which may then be answered sooner. */
  public void prepare(int queries, int k, Context context) {
    scan.prepare(queries, k, context);
  }

  /** Answers queries 0 to {@code count - 1} in parallel, with {@code k} donors in each list. */
  public void forEach(
      int count, IntFunction<Query> queries, int k, Context context, Receiver receiver) {
    prepare(count, k, context);
    context.forEach(
        (count + BATCH - 1) / BATCH,
        index -> {
          int first = index * BATCH;
          Query[] batch = new Query[Math.min(BATCH, count - first)];
          Arrays.setAll(batch, i -> queries.apply(first + i));
          Neighbours[][] found = scan.nearest(batch, k, ties);
          for (int i = 0; i < found.length; i++) {
            receiver.accept(first + i, found[i]);
          }
        });
  }
}
