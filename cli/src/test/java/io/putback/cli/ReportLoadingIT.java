package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportLoadingIT {
  @TempDir Path folder;

  @Test
  void nothingOfTheReportLoadsUnlessItIsAskedFor() throws IOException {
    assertFalse(loadsTheReport("--quiet"));
    assertTrue(loadsTheReport("--report=page.html"));
  }

  private boolean loadsTheReport(String option) throws IOException {
    Command.putback("impute", Command.PENGUINS, "-m", "mean", option)
        .in(folder)
        .with("PUTBACK_OPTS", "-Xshare:auto -Xlog:class+load:file=classes.log")
        .run()
        .succeeded();
    return Files.readString(folder.resolve("classes.log")).contains(" io.putback.report.");
  }
}
