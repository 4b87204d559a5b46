package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ListCommandTest {
  @Test
  void jsonHasEveryKindWithDeclaredParameters() throws IOException {
    JsonNode json = Run.of("list", "--json").json();
    List<String> kinds = new ArrayList<>();
    json.fieldNames().forEachRemaining(kinds::add);
    assertEquals(
        List.of("methods", "distances", "kernels", "generators", "patterns", "metrics"), kinds);
    JsonNode knn =
        json.get("methods").findParents("name").stream()
            .filter(method -> method.get("name").asText().equals("knn"))
            .findAny()
            .orElseThrow();
    assertTrue(knn.get("parameters").findValuesAsText("name").contains("k"));
  }

  @Test
  void oneKindIsListedAloneAndAWrongOneIsRefused() {
    String text = Run.of("list", "kernels").succeeded().out();
    assertTrue(text.contains("gaussian") && !text.contains("knn"), text);
    Run.of("list", "method").failed(2, "did you mean 'methods'");
  }

  @Test
  void everyCommandHasHelp() {
    List<String> commands =
        Run.of("--help")
            .succeeded()
            .out()
            .lines()
            .dropWhile(line -> !line.equals("Commands:"))
            .filter(line -> line.matches("  \\w.*"))
            .map(line -> line.strip().split(" ")[0])
            .toList();
    assertTrue(commands.containsAll(List.of("impute", "assess", "list")));
    commands.forEach(
        command -> assertTrue(Run.of(command, "--help").succeeded().out().contains("--seed")));
    assertEquals(2, Run.of().status());
  }
}
