package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
  @TempDir Path folder;

  @Test
  void jsonDescribesThePenguins() throws IOException {
    JsonNode json = Run.of("inspect", Run.PENGUINS, "--json").json();
    assertEquals(344, json.get("rows").asInt());
    assertEquals(
        "sex categorical 11",
        Stream.of("name", "type", "missing")
            .map(key -> json.at("/columns/6/" + key).asText())
            .collect(Collectors.joining(" ")));
    assertEquals(152, json.at("/columns/0/labels/Adelie").asInt());
    assertEquals(4050, json.at("/columns/5/median").asDouble());
    assertEquals("{\"missing\":[\"sex\"],\"count\":9}", json.at("/patterns/1").toString());
    // R: cor(flipper_length_mm, body_mass_g, use = "complete")
    assertEquals(0.8712018, json.at("/correlations/0/correlation").asDouble(), 1e-7);
  }

  @Test
  void aMissingCodeIsNamedAndCanBeDeclared() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("in.csv"), "age,x\n31,1.5\n45,2.5\n-999,2.1\n52,3.5\n38,0.5\n");
    assertEquals(
        -999,
        Run.of("inspect", file, "--json").json().at("/columns/0/suspectedCodes/0").asDouble());
    assertTrue(
        Run.of("inspect", file)
            .succeeded()
            .out()
            .contains("Suspected missing codes: -999 in age."));
    assertEquals(
        1,
        Run.of("inspect", file, "--json", "--missing=-999")
            .json()
            .at("/columns/0/missing")
            .asInt());
  }

  @Test
  void textFitsEightyColumnsAndHoldsNoEscapes() throws IOException {
    String name = "a_very_long_name_".repeat(6);
    StringBuilder csv =
        new StringBuilder(name + "1," + name + "2," + name + "3,\u001b[31mred," + name + "4\n");
    for (int row = 0; row < 60; row++) {
      csv.append(row < 20 ? "" : -123456789.5 * (row == 59 ? 8 : 1) - row)
          .append(',')
          .append(-1.2345e-7 * row)
          .append(',')
          .append(name)
          .append(row / 20)
          .append(",id-")
          .append(row)
          .append(",2024-01-01T10:")
          .append(10 + row / 2)
          .append(":30\n");
    }
    String text =
        Run.of("inspect", Files.writeString(folder.resolve("long.csv"), csv)).succeeded().out();
    assertTrue(
        text.contains("are commoner where")
            && text.contains("earliest")
            && text.contains("farthest"),
        text);
    assertEquals(
        List.of(),
        text.lines().filter(line -> line.length() > 80 || line.contains("\u001b")).toList());
  }
}
