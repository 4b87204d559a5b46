package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/** One run of the command line, in this process. */
record Run(int status, String out, String err) {
  static final Path PENGUINS = Path.of("../examples/penguins.csv");

  static Run withInput(String input, Object... args) {
    InputStream usual = System.in;
    System.setIn(new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)));
    try {
      return of(args);
    } finally {
      System.setIn(usual);
    }
  }

  static Run of(Object... args) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    int status =
        Main.run(out, err, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Run(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  Run succeeded() {
    assertEquals(0, status, err);
    return this;
  }

  /** Checks for the status, and for one line that holds all of the words. */
  void failed(int expected, String... words) {
    assertEquals(expected, status, err);
    assertEquals(1, err.lines().filter(line -> !line.startsWith("warning: ")).count(), err);
    for (String word : words) {
      assertTrue(err.contains(word), () -> "no '" + word + "' in: " + err);
    }
  }

  JsonNode json() throws IOException {
    return new ObjectMapper().readTree(succeeded().out);
  }
}
