package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.formats.TableFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsAlikeTest {
  @ParameterizedTest
  @ValueSource(strings = {"parquet", "dta", "sav"})
  void aTableGetsTheFillsOfItsCsvAndPoolsAsItsLongFileDoes(String extension, @TempDir Path folder)
      throws IOException {
    Path holes = folder.resolve("holes." + extension);
    TableFile penguins = TableFile.read(Run.PENGUINS);
    penguins.write(penguins.table(), holes);
    Path csv = folder.resolve("filled.csv");
    Path own = folder.resolve("filled." + extension);
    Run.of("impute", Run.PENGUINS, "-o", csv).succeeded();
    Run.of("impute", holes, "-o", own).succeeded();
    assertEquals(cells(csv), cells(own));

    Path stacked = folder.resolve("long." + extension);
    Run.of("impute", holes, "-m", "em", "--imputations", 3, "-o", stacked).succeeded();
    String formula = "--formula=body_mass_g ~ sex + flipper_length_mm";
    assertEquals(
        Run.of("pool", holes, formula, "-m", "em", "--imputations", 3, "--json")
            .json()
            .get("terms"),
        Run.of("pool", stacked, formula, "--json").json().get("terms"));
  }

  private static List<String> cells(Path file) {
    return TableFile.read(file).table().columns().stream()
        .map(column -> column.name() + column.labels() + Arrays.toString(column.values()))
        .toList();
  }
}
