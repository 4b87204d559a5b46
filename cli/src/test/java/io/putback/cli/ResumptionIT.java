package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumptionIT {
  @TempDir Path folder;

  private static Object[] study(Object... more) {
    Stream<Object> study =
        Stream.of(
            "experiment",
            "--generator",
            "normal",
            "--pattern",
            "random",
            "-m",
            "mean",
            "--metric",
            "mse",
            "--replicates",
            3);
    return Stream.concat(study, Stream.of(more)).toArray();
  }

  @Test
  void aStudyResumesFromTheCacheAndThenClearsIt() throws IOException {
    Path named = folder.resolve("named.jsonl");
    Command.putback(study("--checkpoint", named)).run().succeeded();
    List<String> lines = Files.readAllLines(named);
    JsonNode header = new ObjectMapper().readTree(lines.get(0));
    String name =
        header.get("study").asText().substring(0, 20)
            + "-"
            + header.get("program").asText().substring(0, 12);
    Path cached = Files.createDirectory(folder.resolve("putback")).resolve(name + ".jsonl");
    Files.write(cached, lines.subList(0, 3));
    Run resumed = Command.putback(study()).with("XDG_CACHE_HOME", folder).run().succeeded();
    assertEquals("Resuming with 2 of 3 replicates finished.", resumed.err().strip());
    assertFalse(Files.exists(cached));
  }

  @Test
  void aCacheThatCannotBeWrittenCostsOnlyAWarning() throws IOException {
    Path notAFolder = Files.createFile(folder.resolve("file"));
    Run run = Command.putback(study()).with("XDG_CACHE_HOME", notAFolder).run().succeeded();
    assertTrue(run.err().contains("cannot be resumed"), run.err());
    assertTrue(run.out().startsWith("3 replicates"), run.out());
  }
}
