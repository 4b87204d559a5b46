package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @TempDir Path folder;

  private Path file() {
    return folder.resolve("kept.jsonl");
  }

  private Run run(Object... options) {
    Stream<Object> study =
        Stream.of(
            "experiment",
            "--generator",
            "normal:rows=20,columns=2",
            "--pattern",
            "random",
            "-m",
            "mean",
            "-m",
            "constant:value=1e200",
            "--metric",
            "mse",
            "--metric",
            "pfc",
            "--replicates",
            3,
            "--json",
            "--threads",
            1,
            "--checkpoint",
            file());
    return Run.of(Stream.concat(study, Stream.of(options)).toArray());
  }

  private static String untimed(Run run) {
    return run.succeeded().out().replaceAll("\"seconds\": .*", "");
  }

  @Test
  void aFinishedStudyIsReadBackTimesAndAll() {
    Run first = run().succeeded();
    Run second = run().succeeded();
    assertEquals(first.out(), second.out());
    assertTrue(second.err().startsWith("Resuming with 3 of 3"), second.err());
  }

  @Test
  void aFileTornAnywhereResumesToTheSameResults() throws IOException {
    String expected = untimed(run());
    String whole = Files.readString(file());
    int header = whole.indexOf('\n');
    for (int cut :
        new int[] {
          0, 9, header, header + 1, header + 40, whole.length() - 40, whole.length() - 1
        }) {
      Files.writeString(file(), whole.substring(0, cut));
      Run resumed = run();
      assertEquals(expected, untimed(resumed));
      assertFalse(resumed.err().contains("damaged"), resumed.err());
      assertEquals(4, Files.readAllLines(file()).size());
    }
  }

  @Test
  void aDamagedLineIsRunAgain() throws IOException {
    String expected = untimed(run());
    Files.writeString(file(), Files.readString(file()).replaceFirst("\"loss\"", "\"lost\""));
    Run resumed = run();
    assertEquals(expected, untimed(resumed));
    assertTrue(
        resumed.err().contains("1 damaged line") && resumed.err().contains("2 of 3"),
        resumed.err());
  }

  @Test
  void aStudyCanBeExtendedOrShortened() throws IOException {
    String three = untimed(run());
    assertTrue(run("--replicates", 5).succeeded().err().contains("3 of 5"));
    assertEquals(6, Files.readAllLines(file()).size());
    assertEquals(three, untimed(run()));
  }

  @Test
  void versionOneIsReadAsDocumented() throws IOException {
    run().succeeded();
    String header = Files.readAllLines(file()).get(0);
    String outcome =
        """
        {"rate":0.1,"seconds":0.5,"converged":false,"warnings":["Slow."],"scores":[{"value":42,"loss":42},{"failed":"Broke."}]}""";
    String study = header.replaceFirst(".*(\"study\":\"\\w+\").*", "$1");
    Files.writeString(
        file(),
        header + "\n{" + study + ",\"index\":0,\"outcomes\":[" + outcome + "," + outcome + "]}\n");
    var results = run("--replicates", 1).json().get("results");
    assertEquals(
        List.of(42, 1, 1),
        List.of(
            results.at("/0/mean").asInt(),
            results.at("/0/unconverged").asInt(),
            results.at("/2/failures").asInt()));
  }

  @Test
  void anotherStudyOrVersionIsRefusedAndLeftAlone() throws IOException {
    run().succeeded();
    String kept = Files.readString(file());
    run("--seed", 1).failed(1, "another study");
    run("-m", "median").failed(1, "another study");
    assertEquals(kept, Files.readString(file()));
    Map.of(
            kept.substring(0, kept.indexOf('\n') + 1).replace("\"program\":\"", "\"program\":\"0"),
            "another build",
            kept.replace("\"version\":1", "\"version\":2"),
            "version 2",
            "a,b\n1,2\n",
            "not a checkpoint",
            "no line end",
            "not a checkpoint")
        .forEach(this::assertRefused);
  }

  @Test
  void aReleasedBuildsReplicatesAreReportedAndNeverAddedTo() throws IOException {
    String released = Files.readString(RELEASED.resolve("checkpoint-v1.jsonl")) + "{\"torn";
    Files.writeString(file(), released);
    for (int wanted : new int[] {3, 5}) {
      Run run = run("--replicates", wanted);
      assertEquals(3, run.json().get("replicates").asInt());
      // As the released build printed them.
      assertEquals(0.8381727805294478, run.json().at("/results/0/mean").asDouble(), 1e-15);
      assertEquals(0.001964485, run.json().at("/results/0/seconds").asDouble(), 1e-12);
      assertEquals(3, run.json().at("/results/1/failures").asInt());
      String warning = run.json().at("/warnings/0").asText();
      assertTrue(warning.contains("another build") && warning.contains("3 of " + wanted), warning);
      assertTrue(run.err().contains(warning), run.err());
      assertEquals(released, Files.readString(file()));
    }
  }

  @Test
  void aReleasedBuildsStudyOfAFileIsStillTheSameStudy() throws IOException {
    Files.copy(RELEASED.resolve("checkpoint-v1-table.jsonl"), file());
    String study = "experiment --pattern random -m mean --metric mse --replicates 2 --json --data";
    Stream<Object> files = Stream.of("../examples/penguins.csv", "--checkpoint", file());
    Run run = Run.of(Stream.concat(Stream.of(study.split(" ")), files).toArray());
    assertEquals(130906.41059941094, run.json().at("/results/0/mean").asDouble(), 1e-9);
  }

  private void assertRefused(String content, String reason) {
    try {
      Files.writeString(file(), content);
      run().failed(1, reason);
      assertEquals(content, Files.readString(file()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void aFileInUseIsRefused() throws IOException {
    try (var channel = FileChannel.open(Files.createFile(file()), StandardOpenOption.WRITE)) {
      channel.lock();
      run().failed(1, "another run");
    }
  }
}
