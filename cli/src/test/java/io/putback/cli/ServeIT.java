package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.web.PageServer;
import io.putback.workflow.recipe.Recipe;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The local page in a real browser, 1,024 pixels wide. */
class ServeIT {
  private static final String MARKUP =
      "<img src=x.png onerror=window.ran=1></svg><script>window.ran=1</script> style=\"a";

  @TempDir Path folder;
  private Browser browser;
  private Analyst analyst;
  private Thread serving;

  @BeforeEach
  void start() throws Exception {
    browser = Browser.start();
    analyst = new Analyst(browser, Files.createDirectory(folder.resolve("downloads")));
  }

  @AfterEach
  void stop() throws InterruptedException {
    if (browser != null) {
      browser.close();
    }
    if (serving != null) {
      serving.interrupt();
      serving.join();
    }
  }

  /** Runs the command, and visits the address on the first line that it prints. */
  private String serve(String... arguments) throws Exception {
    PipedOutputStream out = new PipedOutputStream();
    BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(new PipedInputStream(out), StandardCharsets.UTF_8));
    String[] words =
        Stream.concat(Stream.of("serve", "--no-browser", "-q"), Stream.of(arguments))
            .toArray(String[]::new);
    serving = new Thread(() -> Main.run(out, System.err, words));
    serving.start();
    String address = lines.readLine();
    analyst.visit(address);
    return address;
  }

  /**
   * Runs a command that the page shows, on the test's folder, and returns the file that it writes.
   */
  private byte[] repeat(String command) throws IOException {
    List<Object> words = new ArrayList<>(Page.arguments(command));
    words.replaceAll(
        word -> word.toString().endsWith(".csv") ? folder.resolve(word.toString()) : word);
    Run.of(words.toArray()).succeeded();
    return Files.readAllBytes((Path) words.get(words.size() - 1));
  }

  @Test
  void penguinsGoFromUploadToTheBytesOfTheShownCommand() throws Exception {
    String address = serve();
    analyst.upload(Files.copy(Run.PENGUINS, folder.resolve("penguins.csv")));
    analyst.see("#cell-3-2", "missing");

    analyst.goTo("decide");
    analyst.choose("#type-1", "ignore");
    analyst.await("!document.querySelector('#method-1')");
    analyst.enter("#new-rule", "body_mass > 0");
    analyst.see("#new-rule-problem", "body_mass_g");
    analyst.enter("#new-rule", "if species = 'Gentoo' then skip sex");
    analyst.see("#rules", "skip sex");
    analyst.click("#undo");
    analyst.await("!document.querySelector('#rules').innerText.includes('skip sex')");
    analyst.enter("#high-5", "4000");

    analyst.click("#fill");
    analyst.see("#fill-screen", "Filled 19 cells in 5 columns with auto");
    analyst.see("#fill-screen", "Filled against known");
    analyst.click("#see-fills");
    analyst.see("#row-count", "11 of 344");
    analyst.click("#cell-0-1");
    analyst.press("ArrowRight");
    analyst.see("#cell-note", "90% interval");

    analyst.goTo("evaluate");
    analyst.click("#compare-auto");
    analyst.enter("#runs", "2");
    analyst.click("#evaluate");
    analyst.see("#evaluate-screen", "Run 2");
    analyst.see("#evaluate-screen", "Chinstrap");

    analyst.goTo("take");
    String command = analyst.text("#copy-command-text");
    assertEquals(
        "putback impute penguins.csv --bounds body_mass_g=:4000 --type island=ignore -o penguins-filled.csv",
        command);
    assertArrayEquals(repeat(command), analyst.download("#get-filled", "penguins-filled.csv"));
    analyst.click("#get-imputations");
    assertArrayEquals(
        repeat(analyst.text("#copy-imputations-text")),
        analyst.download("#get-imputations", "penguins-imputations.csv"));

    analyst.click("#get-model");
    analyst.see("#get-model", "Download");
    assertTrue(analyst.download("#get-model", "penguins.putback").length > 0);
    Run.of("inspect", folder.resolve("downloads/penguins.putback")).succeeded();
    String root = address.substring(0, address.indexOf('?'));
    assertEquals(
        List.of(), browser.requests().stream().filter(url -> !url.startsWith(root)).toList());
    // The browser logs the one refusal, of the misspelt rule.
    assertEquals(1, browser.console().size(), browser.console().toString());
  }

  @Test
  void markupInCellsAndNamesStaysText() throws Exception {
    String quoted = '"' + MARKUP.replace("\"", "\"\"") + '"';
    StringBuilder csv = new StringBuilder("__proto__," + quoted + ",y\n");
    for (int row = 0; row < 40; row++) {
      csv.append(row % 2 == 0 ? quoted : "plain")
          .append(',')
          .append(row % 9 == 4 ? "" : row * 7 % 23);
      csv.append(',').append(row * 5 % 17).append('\n');
    }
    serve(Files.writeString(folder.resolve("<i>x.csv"), csv).toString(), "-m", "knn");
    analyst.see("#cell-0-0", MARKUP);
    analyst.see("#cell--1-1", MARKUP);
    analyst.see("h1", "<i>x.csv");
    analyst.click("#fill");
    analyst.see("#fill-screen .chart", MARKUP);
    analyst.goTo("evaluate");
    analyst.click("#evaluate");
    analyst.see("#evaluate-screen", "By segment");
    for (String step : List.of("evaluate", "decide", "take", "understand")) {
      analyst.goTo(step);
      assertInert();
    }
    for (String column : List.of("#column-0", "#column-1")) {
      analyst.click(column);
      analyst.see("#one-column .known", MARKUP);
      analyst.goTo("understand");
      assertInert();
    }
    assertEquals(List.of(), browser.console());
  }

  private void assertInert() throws Exception {
    assertFalse(
        browser
            .evaluate(
                "Boolean(window.ran || document.querySelector('main img, body script, h1 i'))")
            .asBoolean());
  }

  @Test
  void aReloadInMidRunKeepsTheRunAndCancellingEndsIt() throws Exception {
    Semaphore gate = new Semaphore(0);
    Catalogue catalogue = Catalogue.load().with(new Gated(gate));
    try (PageServer server =
        new PageServer(
            0,
            new PageServer.Setup(
                catalogue, Context.seeded(0), Recipe.defaults(), List.of(), 1 << 20))) {
      analyst.visit(server.address());
      analyst.click("#example");
      analyst.goTo("decide");
      analyst.choose("#method", "gated");
      analyst.see("#decide-screen", "Waits for the test");
      analyst.click("#set-assess");
      analyst.click("#fill");
      analyst.click("#cancel");
      analyst.see("#fill-screen", "Nothing is filled yet");

      analyst.click("#fill-now");
      analyst.see("#running", "Filling");
      browser.reload();
      analyst.see("#running", "Filling");
      gate.release(2);
      analyst.see("#fill-screen", "Filled 19 cells in 5 columns with gated");

      analyst.upload(Files.write(folder.resolve("big.csv"), new byte[2 << 20]));
      analyst.see("#file-problem", "limit of 1 MB");
      analyst.upload(Files.writeString(folder.resolve("odd.csv"), "a,b\n1,2\n3,4,5\n6,7\n"));
      analyst.see("#file-problem", "line 3");
      analyst.see("#fill-screen", "Filled 19 cells");
    }
  }

  /** A plugin that fills with the mean, once it is let through. */
  private record Gated(Semaphore gate) implements Imputer {
    @Override
    public String name() {
      return "gated";
    }

    @Override
    public String summary() {
      return "waits for the test";
    }

    @Override
    public FittedImputer fit(Table training, Settings settings, Context context) {
      gate.acquireUninterruptibly();
      return Catalogue.load().method("mean").fit(training, context);
    }
  }
}
