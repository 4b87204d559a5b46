package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The pages in a real browser: on a desktop, on a phone and in print. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class BrowserIT {
  private static final String HOSTILE =
      "'></title></svg><img src=x.png onerror=window.ran=1><script>window.ran=1</script>";

  @TempDir Path folder;
  private Browser browser;

  @BeforeEach
  void start() throws Exception {
    if (browser == null) {
      browser = Browser.start();
    }
  }

  @AfterAll
  void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void thePenguinsPagesAreSoundAndHaveTheirCharts() throws Exception {
    check(
        List.of(
            "Map of the holes",
            "Patterns",
            "body_mass_g",
            "Correlations",
            "Singular-value shares",
            "Single-linkage clusters"),
        "inspect",
        Run.PENGUINS);
    check(
        List.of(
            "Expected error against the baseline",
            "Filled against known",
            "Put back against true",
            "Convergence: "),
        "impute",
        Run.PENGUINS,
        "-m",
        "em");
    check(
        List.of("Methods side by side", "Relative differences", "Error by segment", "Distortion"),
        "assess",
        Run.PENGUINS,
        "-m",
        "em",
        "-m",
        "mean",
        "--runs",
        2,
        "--segment",
        "species");
    check(
        List.of("missing rate", "Scores over the replicates", "Pairwise wins"),
        study(Run.PENGUINS));
  }

  @Test
  void aBlendIsDrawn() throws Exception {
    check(List.of("The blend"), "impute", Run.PENGUINS, "-m", "auto:members=em,mean");
  }

  @Test
  void aWideTablesPagesAreSound() throws Exception {
    Path wide = folder.resolve("wide.csv");
    Run.of("generate", "normal:rows=50,columns=90", "-o", wide).succeeded();
    Run.of("ampute", wide, "--pattern", "random:rate=0.2", "-o", folder.resolve("holes.csv"))
        .succeeded();
    check(List.of("Correlations", "out of 90"), "inspect", folder.resolve("holes.csv"));
    check(List.of("out of 90"), "impute", folder.resolve("holes.csv"), "-m", "knn:k=5");
  }

  @Test
  void hostileNamesAndLabelsShowAsText() throws Exception {
    Path table =
        Files.writeString(
            folder.resolve("<img src=x.png>.csv"),
            Files.readString(Run.PENGUINS)
                .replace("Adelie", HOSTILE)
                .replace("\"male\"", "\"" + HOSTILE + "\"")
                .replace("body_mass_g", HOSTILE));
    check(List.of(HOSTILE), "inspect", table);
    check(List.of(HOSTILE), "impute", table, "-m", "em", "--bounds", HOSTILE + "=0:");
    check(List.of(HOSTILE), "assess", table, "-m", "mean", "--runs", 2, "--segment", "species");
    check(List.of("<img src=x.png>"), study(table));
  }

  @Test
  void eachCheckCatchesABrokenPage() throws Exception {
    // The policy is dropped, so that the faults are not stopped before they can be seen.
    String page =
        Files.readString(report("inspect", Run.PENGUINS))
            .replaceFirst("<meta http-equiv[^>]*>", "");
    Map<String, List<String>> breakages =
        Map.of(
            HOSTILE,
            List.of("request: ", "console: ", "a script ran", "foreign element"),
            "<svg><rect width='NaN'/></svg>",
            List.of("console: "),
            "<style>.canvas { height: 0 }</style>",
            List.of("nothing drawn"),
            "<style>text { font-size: 60px }</style>",
            List.of("overlap"),
            "<style>figure { width: 500px }</style>",
            List.of("wider than the window"));
    for (Map.Entry<String, List<String>> breakage : breakages.entrySet()) {
      List<String> faults =
          faults(
              Files.writeString(
                  Files.createTempFile(folder, "broken", ".html"),
                  page.replace("</main>", breakage.getKey() + "</main>")));
      breakage
          .getValue()
          .forEach(
              fault ->
                  assertTrue(
                      faults.stream().anyMatch(found -> found.startsWith(fault)),
                      () -> fault + " is not among " + faults));
    }
  }

  private static Object[] study(Path table) {
    return new Object[] {
      "experiment",
      "--data",
      table,
      "--pattern",
      "random:rate={0.1,0.3}",
      "-m",
      "knn:k=5",
      "-m",
      "mean",
      "--metric",
      "nrmse",
      "--replicates",
      3
    };
  }

  private Path report(Object... args) throws IOException {
    Path page = Files.createTempFile(folder, "page", ".html");
    Run.of(Stream.concat(Stream.of(args), Stream.of("--report", page)).toArray()).succeeded();
    return page;
  }

  private void check(List<String> texts, Object... args) throws Exception {
    assertEquals(List.of(), faults(report(args)), args[0].toString());
    String shown = browser.evaluate("document.body.innerText").asText();
    texts.forEach(
        text -> assertTrue(shown.contains(text), () -> args[0] + " does not show " + text));
  }

  private List<String> faults(Path page) throws Exception {
    String script =
        Files.readString(Path.of(BrowserIT.class.getResource("/page-faults.js").toURI()));
    List<String> faults = new ArrayList<>();
    browser.open(page);
    for (Map.Entry<Integer, String> view :
        List.of(Map.entry(1200, "screen"), Map.entry(700, "print"), Map.entry(375, "screen"))) {
      browser.resize(view.getKey(), view.getValue());
      browser.evaluate(script).forEach(fault -> faults.add(fault.asText() + " at " + view));
    }
    browser.console().forEach(message -> faults.add("console: " + message));
    browser.requests().forEach(url -> faults.add("request: " + url));
    return faults;
  }
}
