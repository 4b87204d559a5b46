import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.formats.TableFile;
import io.putback.pipeline.Pipeline;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * False rules on 200 generated tables that have none, and the time of discovery on a long table, a
 * wide one and any files that are named. In cli/target: {@code java -cp "$(<class-path)" FILE}.
 */
final class Discovery {
  private static final Context CONTEXT = Context.seeded(0).silent();
  private static final Pipeline PIPELINE =
      Pipeline.of("mean").withAssessment(false).withSkipping(true);

  private Discovery() {}

  public static void main(String[] files) {
    time("1,000,000 x 12", table(new Random(1), 1_000_000, 12));
    time("100 x 5,000", table(new Random(2), 100, 5000));
    for (String file : files) {
      time(file, TableFile.read(Path.of(file)).table());
    }
    int changed = 0;
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(1000 + 7919L * seed);
      Table table =
          table(random, 30 + (int) Math.pow(2000, random.nextDouble()), 3 + random.nextInt(20));
      if (!PIPELINE
          .impute(table, CONTEXT)
          .table()
          .equals(PIPELINE.withDiscovery(false).impute(table, CONTEXT).table())) {
        changed++;
        System.out.println(
            table.rowCount()
                + " rows: "
                + PIPELINE.withRolesOf(table).roles()
                + PIPELINE.rules(table, CONTEXT));
      }
    }
    System.out.println("Discovery changed a fill in " + changed + " of 200 tables.");
  }

  private static void time(String name, Table table) {
    long start = System.nanoTime();
    int found = PIPELINE.withRolesOf(table).rules(table, CONTEXT).size();
    System.out.printf("%s: %d rules in %.2f s%n", name, found, (System.nanoTime() - start) / 1e9);
  }

  /** Columns of six kinds on one factor, each with up to 30% of holes. */
  private static Table table(Random random, int rows, int width) {
    double[] factor = IntStream.range(0, rows).mapToDouble(row -> random.nextGaussian()).toArray();
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < width; j++) {
      double loading = 1.6 * random.nextDouble() - 0.8;
      double holes = 0.3 * random.nextDouble();
      double centre = 100 * random.nextDouble();
      int kind = random.nextInt(6);
      double[] values =
          Arrays.stream(factor)
              .map(
                  shared ->
                      loading * shared + Math.sqrt(1 - loading * loading) * random.nextGaussian())
              .map(
                  z ->
                      switch (kind) {
                        case 0 -> Math.rint(100 * (centre + 10 * z)) / 100;
                        case 1 -> Math.rint(10 * centre * Math.exp(z)) / 10;
                        case 2 -> Math.floor(Math.exp(z + 0.5));
                        case 3 -> Math.max(1, Math.min(5, Math.rint(3 + z)));
                        case 4 -> z > 0.5 ? 1 : 0;
                        default -> z < -0.5 ? 0 : z < 0.6 ? 1 : 2;
                      })
              .map(value -> random.nextDouble() < holes ? Double.NaN : value)
              .toArray();
      columns.add(
          kind < 5
              ? Column.numeric("v" + j, values)
              : Column.categorical(
                  "v" + j,
                  Arrays.stream(values)
                      .mapToObj(value -> Double.isNaN(value) ? null : "k" + (int) value)
                      .toArray(String[]::new)));
    }
    return Table.of(columns);
  }
}
