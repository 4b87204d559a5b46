package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Tables that upset numerical code go through {@code impute} with every method. */
class AwkwardTablesTest {
  private static final int ROWS = 230;
  private static final int LABELS = 200;

  static List<String> methods() throws IOException {
    List<String> names = new ArrayList<>();
    Run.of("list", "methods", "--json")
        .json()
        .get("methods")
        .forEach(method -> names.add(method.get("name").asText()));
    assertTrue(names.contains("auto"));
    return names;
  }

  private static Run impute(String text, String method) {
    return Run.withInput(text, "impute", "-", "-m", method, "--no-assess", "--threads", 1)
        .succeeded();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void everyHoleButThoseOfAnEmptyColumnGetsAFillOfItsColumnsSize(String method) {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("empty,constant,x,twice,tiny,huge,town"));
    for (int row = 0; row < ROWS; row++) {
      int x = 100 + random.nextInt(100);
      String[] cells =
          String.format(
                  Locale.ROOT,
                  ",7,%d,%d,%.3e,%.0f,t%d",
                  x,
                  2 * x,
                  1e-9 * (1 + random.nextDouble()),
                  1e10 * (x + random.nextGaussian()),
                  row % LABELS)
              .split(",");
      if (row % 10 == 0) {
        cells[row / 10 % 6 + 1] = "";
      }
      lines.add(row == 5 || row >= ROWS - 2 ? ",,,,,," : String.join(",", cells));
    }
    Run run = impute(String.join("\n", lines), method);
    assertTrue(run.err().contains("'empty'"), run.err());
    List<String> filled = run.out().lines().toList();
    assertEquals(lines.size(), filled.size());
    for (int row = 1; row < lines.size(); row++) {
      check(lines.get(row).split(",", -1), filled.get(row), method);
    }
  }

  private static void check(String[] typed, String line, String method) {
    String[] cells = line.split(",", -1);
    for (int j = 0; j < typed.length; j++) {
      assertTrue(
          typed[j].isEmpty() ? cells[j].isEmpty() == (j == 0) : typed[j].equals(cells[j]), line);
    }
    // Its fill is the user's choice, whatever the column holds.
    if (method.equals("constant")) {
      return;
    }
    assertTrue(line.startsWith(",7,") && cells[6].matches("t1?\\d?\\d"), line);
    double[] middles = {150, 300, 1.5e-9, 1.5e12};
    for (int j = 0; j < middles.length; j++) {
      assertEquals(middles[j], Double.parseDouble(cells[2 + j]), 0.75 * middles[j], line);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aTableWithoutHolesComesBackAsItWas(String method) {
    String text = "constant,x,twice,kind\n7,1,2,a\n7,2,4,b\n7,4,8,a\n7,3,6,b\n";
    assertEquals(text, impute(text, method).out());
  }
}
