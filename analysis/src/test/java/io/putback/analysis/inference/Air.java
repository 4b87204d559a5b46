package io.putback.analysis.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Table;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The air-quality reference files. */
final class Air {
  static final String FORMULA = "Ozone ~ Solar.R + Wind + Temp";

  private Air() {}

  static List<String[]> lines(String file) {
    try (var reader =
        new BufferedReader(
            new InputStreamReader(
                Air.class.getResourceAsStream("/reference/" + file), StandardCharsets.UTF_8))) {
      return reader.lines().map(line -> line.replace("\"", "").split(",", -1)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Table table(String file) {
    List<String[]> lines = lines(file);
    return Table.of(
        IntStream.range(0, lines.get(0).length)
            .mapToObj(
                j ->
                    Column.numeric(
                        lines.get(0)[j],
                        lines.stream()
                            .skip(1)
                            .mapToDouble(
                                line ->
                                    line[j].matches("NA|")
                                        ? Double.NaN
                                        : Double.parseDouble(line[j]))
                            .toArray()))
            .toList());
  }

  /** Adds {@code high} (Ozone above 40) and {@code breeze} (Wind cut at 8 and 12). */
  static Table labelled(Table air) {
    return air.with(labels("high", air.column("Ozone"), ozone -> ozone > 40 ? "yes" : "no"))
        .with(
            labels(
                "breeze",
                air.column("Wind"),
                wind -> wind < 8 ? "calm" : wind < 12 ? "fresh" : "strong"));
  }

  private static Column labels(String name, Column from, Function<Double, String> label) {
    return Column.categorical(
        name,
        Arrays.stream(from.values())
            .mapToObj(value -> Double.isNaN(value) ? null : label.apply(value))
            .toArray(String[]::new));
  }

  static Inference pooled(Regression model) {
    return model.pool(
        LongForm.completions(labelled(table("air-five-completions.csv"))), Context.seeded(0));
  }

  /** Checks the first of estimate, se, df, lower, upper and fmi, each to a share of its size. */
  static void check(Coefficient term, double tolerance, double... expected) {
    double[] actual = {
      term.estimate(), term.se(), term.df(), term.lower(), term.upper(), term.fmi()
    };
    for (int i = 0; i < expected.length; i++) {
      assertEquals(
          expected[i], actual[i], tolerance * Math.abs(expected[i]), term + ", figure " + i);
    }
  }

  static void check(Inference inference, String file, double tolerance) {
    List<String[]> lines = lines(file);
    assertEquals(lines.size() - 1, inference.terms().size());
    for (String[] line : lines.subList(1, lines.size())) {
      check(
          inference.term(line[0]),
          tolerance,
          Arrays.stream(line).skip(1).mapToDouble(Double::parseDouble).toArray());
    }
  }
}
