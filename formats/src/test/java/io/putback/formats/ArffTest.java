package io.putback.formats;

import static io.putback.formats.Texts.assertWarns;
import static io.putback.formats.Texts.read;
import static io.putback.formats.Texts.sample;
import static io.putback.formats.Texts.written;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.api.Cells;
import java.io.ByteArrayOutputStream;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArffTest {
  private static String text(String name) {
    return new String(sample(name + ".arff"), UTF_8);
  }

  @Test
  void datesFollowTheirDeclaredPattern() {
    TableFile file = read(text("date-pattern"));
    assertEquals(LocalDate.of(2020, 11, 30).toEpochDay() * 86_400.0, file.table().value(0, 0));
    assertEquals("210102", file.spell(0, LocalDate.of(2021, 1, 2).toEpochDay() * 86_400.0));
    assertEquals(text("date-pattern").replace("?", "201130"), written(file));
    String odd =
        "@relation r\n@attribute d date \"EEE d/M 'at' HH'h' yyyy\"\n@data\n'Fri 2/1 at 03h 1970'\n?\n";
    assertEquals(27 * 3600, read(odd).table().value(0, 0));
    assertEquals(odd.replace("?", "'Fri 2/1 at 03h 1970'"), written(read(odd)));
    assertWarns(
        read("@relation r\n@attribute d date\n@data\n2024-01-31\n?\n"),
        "break its declared pattern");
  }

  @Test
  void labelsKeepTheirSpacesAndAnEmptyOneIsKnown() {
    TableFile file = read(text("odd-labels"));
    assertEquals(1, file.holes().count());
    assertEquals(text("odd-labels").replace("?", "' low'"), written(file));
    String alike = "@relation r\n@attribute a {x,' x','','?'}\n@data\n''\n' x'\nx\n'?'\n?\n";
    assertEquals(4, Arrays.stream(read(alike).table().column(0).knownValues()).distinct().count());
    assertEquals(alike.replace("\n?", "\n''"), written(read(alike)));
  }

  @Test
  void whatASparseRowOmitsIsKnownAndCanBeBlanked() {
    assertEquals(text("sparse-string").replace("?", "2"), written(read(text("sparse-string"))));
    String head =
        "@relation r\n@attribute a numeric\n@attribute b {u,v}\n@attribute c numeric\n@data\n";
    TableFile file = read(head + "{1 v}\n{}\n{0 4,2 5}\n");
    assertArrayEquals(new double[] {0, 0, 0}, file.table().row(1));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    file.writeWithout(Cells.of(new int[][] {{0, 1}, {2}, {0, 1}}), out);
    assertEquals(head + "{0 ?,1 v,2 ?}\n{0 ?,2 ?}\n{0 4,1 ?,2 5}\n", out.toString(UTF_8));
  }

  @Test
  void weightsAreKeptWithAWarning() {
    String head = "@relation r\n@attribute a numeric\n@data\n";
    for (String rows : List.of("1,{5}\n?\n", "{0 1}, {0.5}\n{0 ?}\n")) {
      assertWarns(read(head + rows), "weights");
      assertEquals(head + rows.replace("?", "1"), written(read(head + rows)));
    }
    assertEquals(List.of(), read(head + "1,{1}\n?\n").warnings());
  }
}
