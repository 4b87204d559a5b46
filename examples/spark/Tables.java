import static org.apache.spark.sql.functions.*;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Writes the example's table, and checks a filled one. Every true value and every hole follows from
 * its row's id, so the check needs no second table.
 *
 * <pre>
 * Tables generate ROWS FOLDER
 * Tables check ROWS FOLDER...
 * </pre>
 */
public final class Tables {
  private static final int NUMBERS = 11;
  private static final int COLUMNS = 12;
  private static final double HOLES = 0.1;

  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    long rows = Long.parseLong(args[1]);
    if (args[0].equals("generate")) {
      generate(spark, rows, args[2]);
    } else {
      // The word "and" parts the folders into lists, within which all must be equal.
      int first = 2;
      long digest = 0;
      for (int i = first; i < args.length; i++) {
        if (args[i].equals("and")) {
          first = i + 1;
        } else if (i == first) {
          digest = check(spark, rows, args[i]);
        } else {
          require(check(spark, rows, args[i]) == digest, args[i] + " equals " + args[first]);
        }
      }
    }
    spark.stop();
  }

  private static void generate(SparkSession spark, long rows, String folder) {
    List<Column> columns = new ArrayList<>(List.of(col("id")));
    for (int j = 0; j < COLUMNS; j++) {
      columns.add(when(not(isHole(j)), truth(j)).as("x" + j));
    }
    spark.range(0, rows, 1, 4).select(columns.toArray(Column[]::new)).write().parquet(folder);
  }

  /** Returns a digest of every cell. */
  private static long check(SparkSession spark, long rows, String folder) {
    Dataset<Row> table = spark.read().parquet(folder);
    List<Column> cells = new ArrayList<>(List.of(col("id"), xxhash64(col("*")).as("hash")));
    for (int j = 0; j < COLUMNS; j++) {
      cells.addAll(List.of(col("x" + j), truth(j).as("t" + j), isHole(j).as("h" + j)));
    }
    Column unfilled = lit(false);
    Column changed = lit(false);
    List<Column> errors = new ArrayList<>();
    for (int j = 0; j < COLUMNS; j++) {
      Column cell = col("x" + j);
      Column truth = col("t" + j);
      Column hole = col("h" + j);
      unfilled = unfilled.or(j < NUMBERS ? cell.isNull().or(cell.isNaN()) : cell.isNull());
      changed = changed.or(not(hole).and(not(cell.eqNullSafe(truth))));
      if (j < NUMBERS) {
        errors.add(sqrt(avg(when(hole, pow(cell.minus(truth), 2)))));
        errors.add(stddev_pop(when(hole, truth)));
      } else {
        errors.add(avg(when(hole, cell.notEqual(truth).cast("int"))));
        errors.add(
            lit(0.5).minus(abs(avg(when(hole, truth.equalTo("high").cast("int"))).minus(0.5))));
      }
    }
    List<Column> figures =
        new ArrayList<>(
            List.of(
                count("*"),
                bit_xor(xxhash64(col("id"))),
                count_if(unfilled),
                count_if(changed),
                bit_xor(col("hash"))));
    figures.addAll(errors);
    Row found =
        table.select(cells.toArray(Column[]::new)).select(figures.toArray(Column[]::new)).first();

    long ids = spark.range(rows).select(bit_xor(xxhash64(col("id")))).first().getLong(0);
    require(found.getLong(0) == rows && found.getLong(1) == ids, "all " + rows + " rows are there");
    require(found.getLong(2) == 0, "no hole is left");
    require(found.getLong(3) == 0, "known cells are equal");
    for (int j = 0; j < COLUMNS; j++) {
      double error = found.getDouble(5 + 2 * j);
      double baseline = found.getDouble(6 + 2 * j);
      require(
          error < 0.6 * baseline,
          "x%d has error %.3f, well below the mean's or mode's %.3f".formatted(j, error, baseline));
    }
    return found.getLong(4);
  }

  /** A factor that the row's cells share, plus noise: ten doubles, a whole number and a label. */
  private static Column truth(int j) {
    Column value = uniform(-1).plus(uniform(-2)).plus(uniform(j).multiply(0.6)).minus(1.3);
    if (j == NUMBERS) {
      return when(value.gt(0), "high").otherwise("low");
    }
    return j == NUMBERS - 1 ? rint(value.multiply(100)).cast("int") : value.multiply(j + 1);
  }

  private static Column isHole(int j) {
    return uniform(100 + j).lt(HOLES);
  }

  private static Column uniform(int stream) {
    return shiftrightunsigned(xxhash64(lit(stream), col("id")), 11).divide(0x1p53);
  }

  private static void require(boolean holds, String claim) {
    System.out.println((holds ? "ok: " : "FAILED: ") + claim);
    if (!holds) {
      System.exit(1);
    }
  }
}
