import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.formats.TableFile;
import io.putback.pipeline.Model;
import io.putback.workflow.SavedModel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** For models.sh: the time that a loaded model takes for one new row that has holes. */
final class RowLatency {
  private RowLatency() {}

  public static void main(String[] args) {
    SavedModel saved = SavedModel.read(Path.of(args[0]));
    Table table = TableFile.read(Path.of(args[1]), saved.readOptions()).table();
    // A model may remember its training rows, so these are moved a little.
    Table moved =
        Table.of(
            table.columns().stream()
                .map(
                    column ->
                        column.hasLabels()
                            ? column
                            : column.withValues(
                                Arrays.stream(column.values())
                                    .map(value -> value + 0.001)
                                    .toArray()))
                .toList());
    List<Table> rows =
        IntStream.range(0, moved.rowCount())
            .mapToObj(moved::rows)
            .filter(row -> row.missingCount() > 0)
            .toList();
    Model model = saved.model();
    Context context = Context.seeded(0).withThreads(1).silent();
    double micros = 0;
    for (int second = 0; second < 8; second++) {
      long start = System.nanoTime();
      int count = 0;
      for (; System.nanoTime() - start < 1e9; count++) {
        if (model.impute(rows.get(count % rows.size()), context).table().missingCount() > 0) {
          throw new IllegalStateException("A hole was left.");
        }
      }
      micros = (System.nanoTime() - start) / 1e3 / count;
    }
    System.out.printf("  warm row %.1f microseconds%n", micros);
  }
}
