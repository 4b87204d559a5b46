package io.putback.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A plain CSV table as its texts, read with none of putback's own code. */
record Sheet(List<String> names, List<Line> lines) {
  /** One row; columns are told by their places. */
  record Line(List<String> cells) {
    String text(int column) {
      return cells.get(column);
    }

    boolean isBlank(int column) {
      return text(column).isEmpty() || text(column).equals("NA");
    }

    double number(int column) {
      return Double.parseDouble(text(column));
    }

    double sum(int from, int to) {
      return IntStream.range(from, to).mapToDouble(this::number).sum();
    }
  }

  static Sheet of(String csv) {
    List<Line> all = csv.lines().map(line -> new Line(List.of(line.split(",", -1)))).toList();
    return new Sheet(all.get(0).cells, all.subList(1, all.size()));
  }

  static String resource(String name) {
    try {
      return Files.readString(Path.of("src/test/resources", name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A generated table, of which a fifth of the cells in some columns are deleted. */
  static String generated(String header, int rows, Function<Random, String> row, int... holed) {
    Random random = new Random(rows);
    StringBuilder csv = new StringBuilder(header + "\n");
    for (int i = 0; i < rows; i++) {
      String[] cells = row.apply(random).split(",", -1);
      for (int column : holed) {
        cells[column] = random.nextInt(5) == 0 ? "" : cells[column];
      }
      csv.append(String.join(",", cells)).append('\n');
    }
    return csv.toString();
  }

  static String cells(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  static Run impute(String csv, String... options) {
    return Run.withInput(csv, Stream.concat(Stream.of("impute", "-"), Stream.of(options)).toArray())
        .succeeded();
  }

  /** The best guesses, and then three completions. */
  static List<Sheet> guessedAndDrawn(String csv, String... options) {
    List<Sheet> sheets = new ArrayList<>(List.of(of(impute(csv, options).out())));
    Sheet stacked =
        of(
            impute(
                    csv,
                    Stream.concat(Stream.of(options), Stream.of("--imputations=3"))
                        .toArray(String[]::new))
                .out());
    int rows = sheets.get(0).lines.size();
    for (int m = 1; m <= 3; m++) {
      sheets.add(
          new Sheet(
              sheets.get(0).names,
              stacked.lines.subList(m * rows, (m + 1) * rows).stream()
                  .map(line -> new Line(line.cells.subList(2, line.cells.size())))
                  .toList()));
    }
    return sheets;
  }

  /** The RMSE over one column's holes. */
  double error(Sheet holes, Sheet truth, int column) {
    return Math.sqrt(
        IntStream.range(0, lines.size())
            .filter(row -> holes.lines.get(row).isBlank(column))
            .mapToDouble(
                row ->
                    Math.pow(
                        lines.get(row).number(column) - truth.lines.get(row).number(column), 2))
            .average()
            .orElseThrow());
  }
}
