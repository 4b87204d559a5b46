package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadingOptionsTest {
  @TempDir Path folder;

  private Run impute(String text, String... options) throws IOException {
    Path in = Files.writeString(folder.resolve("in.csv"), text, StandardCharsets.ISO_8859_1);
    List<String> arguments =
        new ArrayList<>(List.of("impute", in.toString(), "-m", "mean", "--no-assess"));
    arguments.addAll(List.of(options));
    return Run.of(arguments.toArray());
  }

  @Test
  void optionsOverrideWhatIsDetected() throws IOException {
    Run run =
        impute(
            "1.000:01/02/2024\n3.000:03/02/2024\n8.000:05/02/2024\n-9:\n",
            "--delimiter",
            ":",
            "--decimal",
            ",",
            "--no-header",
            "--missing=-9",
            "--type",
            "column2=date:dmy",
            "--encoding",
            "latin-1");
    assertEquals(
        "1.000:01/02/2024\n3.000:03/02/2024\n8.000:05/02/2024\n4.000:03/02/2024\n", run.out());
  }

  @Test
  void aColumnsNameMayHoldAnEqualsSign() throws IOException {
    assertEquals(
        "a=b,c\n1,1\n1,2\n5,3\n9,4\n1,5\n",
        impute("a=b,c\n1,1\n1,2\n5,3\n9,4\n,5\n", "--type", "a=b=categorical").out());
  }

  @Test
  void aStrayWordIsNamedAndKept() throws IOException {
    Run run = impute("x,y\n1,1\n2,2\noops,3\n6,4\n,5\n");
    assertEquals("x,y\n1,1\n2,2\noops,3\n6,4\n3,5\n", run.out());
    assertTrue(run.err().contains("'oops' in row 3"), run.err());
  }

  @Test
  void aBadOptionIsTheCommandLinesFault() throws IOException {
    for (String option :
        List.of(
            "--type=x",
            "--type=x=text",
            "--type=z=date",
            "--delimiter=ab",
            "--decimal=;",
            "--encoding=none")) {
      assertEquals(2, impute("x,y\n1,2\n,3\n", option).status(), option);
    }
  }

  @Test
  void aBadFileIsTheDatasFaultAndLeavesTheOutput() throws IOException {
    Path out = Files.writeString(folder.resolve("out.csv"), "old");
    for (String text : List.of("", "x,y\n1,2\n3\n4,5\n", "x,y\n1,\"2\n3,4\n")) {
      impute(text, "-o", out.toString()).failed(1, "in.csv");
      assertEquals("old", Files.readString(out));
    }
  }
}
