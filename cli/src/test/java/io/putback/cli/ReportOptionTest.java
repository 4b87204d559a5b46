package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.cli.shell.ReportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportOptionTest {
  @TempDir Path folder;

  private String page(Object... args) throws IOException {
    Path page = Files.createTempFile(folder, "page", ".html");
    Run.of(Stream.concat(Stream.of(args), Stream.of("--report", page)).toArray()).succeeded();
    return Files.readString(page);
  }

  @Test
  void aPageIsTheSameWithAnyThreadCount() throws IOException {
    for (String command :
        List.of(
            "inspect IN",
            "impute IN -m em",
            "assess IN -m em -m mean --runs 2",
            "experiment --data IN --pattern random:rate={0.1,0.2} -m knn -m mean --metric nrmse --replicates 2")) {
      Function<Integer, Object[]> on =
          threads ->
              (command.replace("IN", Run.PENGUINS.toString()) + " --threads " + threads).split(" ");
      assertEquals(page(on.apply(1)), page(on.apply(3)), command);
    }
  }

  @Test
  void theCommandIsQuotedForAShell() {
    assertEquals(
        "putback impute 'it'\\''s $(x).csv' -m knn:k=3 '' 'a'$'\\x1b''b' -- --threads",
        ReportOption.commandLine(
            List.of(
                "impute",
                "it's $(x).csv",
                "--threads",
                "2",
                "-m",
                "knn:k=3",
                "--report=a.html",
                "",
                "a\u001bb",
                "--",
                "--threads")));
  }

  @Test
  void aPageNeverReplacesAnotherFileOfTheRun() throws IOException {
    Path in = Files.copy(Run.PENGUINS, folder.resolve("in.csv"));
    for (String command : List.of("inspect", "impute", "assess")) {
      Run.of(command, in, "--report", in).failed(2, "--report", "would overwrite");
    }
    Run.of(
            "experiment",
            "--data",
            in,
            "--pattern",
            "random",
            "-m",
            "mean",
            "--metric",
            "nrmse",
            "--report",
            in)
        .failed(2, "would overwrite");
    assertEquals(-1, Files.mismatch(in, Run.PENGUINS));
  }

  @Test
  void aFolderThatIsNotThereIsRefusedBeforeTheWork() {
    Path out = folder.resolve("out.csv");
    Run.of(
            "impute",
            Run.PENGUINS,
            "-m",
            "mean",
            "-o",
            out,
            "--report",
            folder.resolve("no/page.html"))
        .failed(1, "page.html");
    assertFalse(Files.exists(out));
  }

  @Test
  void trainingElsewhereGivesTheSameFillsAndAPageOfAllRows() throws IOException {
    Path with = folder.resolve("with.csv");
    assertTrue(
        page("impute", Run.PENGUINS, "--train", Run.PENGUINS, "-m", "em", "-o", with)
            .contains("Filled 19 cells in 5 columns with em."));
    assertEquals(
        Run.of("impute", Run.PENGUINS, "--train", Run.PENGUINS, "-m", "em").succeeded().out(),
        Files.readString(with));
  }

  @Test
  void withNoEstimateThePageGivesNoVerdict() throws IOException {
    for (String option : List.of("--no-assess", "--draw")) {
      String page = page("impute", Run.PENGUINS, "-m", "em", option);
      assertTrue(
          page.contains("cannot say which to trust") && page.contains("Filled against known"));
      assertFalse(page.contains("Well ahead"));
    }
  }
}
