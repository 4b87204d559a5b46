package io.putback.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.putback.api.Catalogue;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.formats.TableFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SessionTest {
  private static final String TABLE = "id,x,kind\nr3,10,b\nr1,,a\nr4,2.50,B2\nr2,30,\nr5,-4,a\n";

  private final CountDownLatch started = new CountDownLatch(1);
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final PageClient page = new PageClient(Catalogue.load().with(new Endless()));

  /** A plugin that works until it is cancelled. */
  private final class Endless implements Imputer {
    @Override
    public String name() {
      return "endless";
    }

    @Override
    public String summary() {
      return "never ends";
    }

    @Override
    public List<Parameter<?>> parameters() {
      return List.of(Parameter.flag("eager", "whether to hurry").withDefault("true"));
    }

    @Override
    public FittedImputer fit(Table training, Settings settings, Context context) {
      context.listener().progress("endless", 1, 4);
      started.countDown();
      try {
        while (true) {
          context.checkCancelled();
          Thread.onSpinWait();
        }
      } finally {
        stopped.countDown();
      }
    }
  }

  @AfterEach
  void stop() {
    page.close();
  }

  private List<Integer> rows(String query) throws IOException {
    return page.lines(query).valueStream().map(line -> line.path("row").asInt()).toList();
  }

  @Test
  void aRunShowsItsProgressAndStopsWhenCancelled() throws Exception {
    page.upload("t.csv", TABLE).json();
    page.set("{'method': 'endless'}").json();
    page.post("fill", "").json();
    assertTrue(started.await(1, TimeUnit.MINUTES));
    assertEquals(0.25, page.get("state").json().at("/task/share").asDouble());
    page.post("fill", "").refused(409, "under way");
    assertTrue(page.post("cancel", "").json().get("task").isNull());
    assertTrue(stopped.await(1, TimeUnit.MINUTES));
    page.set("{'method': 'mean'}").json();
    JsonNode state = page.run("fill", "");
    assertTrue(state.get("failure").isNull());
    assertEquals("mean", state.at("/fill/method").asText());
  }

  @Test
  void aPluginsFormComesFromItsDeclaration() throws IOException {
    JsonNode endless =
        page.get("forms")
            .json()
            .get("methods")
            .valueStream()
            .filter(method -> method.get("name").asText().equals("endless"))
            .findAny()
            .orElseThrow();
    assertEquals("eager", endless.at("/parameters/0/name").asText());
    assertEquals("[\"true\",\"false\"]", endless.at("/parameters/0/choices").toString());
  }

  @Test
  void theGridSortsAndFiltersCellsAsTheyWereTyped() throws IOException {
    page.upload("t.csv", TABLE).json();
    assertEquals("[\"r4\",\"2.50\",\"B2\"]", page.lines("").at("/2/cells").toString());
    assertEquals(List.of(5, 3, 1, 4, 2), rows("sort=1"));
    assertEquals(List.of(4, 1, 3, 5, 2), rows("sort=1&descending=true"));
    assertEquals(List.of(2, 4, 1, 3, 5), rows("sort=0"));
    assertEquals(List.of(2, 4), rows("show=holes"));
    assertEquals(List.of(1, 2, 3, 5), rows("show=complete&where=2"));
    assertEquals(List.of(1, 4), rows("where=1&match=" + PageClient.encoded(">= 10")));
    assertEquals(List.of(3, 5), rows("where=1&match=-4..3"));
    assertEquals(List.of(1, 3), rows("where=2&match=b"));
  }

  @Test
  void aRowThatWasSetAsideIsShownInItsPlace() throws IOException {
    page.upload("t.csv", "a,b\n1,2\na,b\n3,\n5,6\n").json();
    assertEquals(List.of(1, 0, 2, 3), rows(""));
    assertTrue(page.lines("").at("/1/aside").asText().endsWith("line 3"));
  }

  @Test
  void undoReturnsToAFillAndARefusalLosesNothing() throws Exception {
    page.upload("t.csv", TABLE).json();
    page.set("{'method': 'mean', 'bounds': {'x': '0:5'}}").json();
    page.run("fill", "");
    // The mean is 9.625, above the bound.
    assertEquals(5, page.lines("").at("/1/cells/1/text").asDouble());
    page.set("{'bounds': {'kind': '0:1'}}").refused(422, "does not hold numbers");
    page.upload("bad.csv", "a,b\n1,2\n1,2,3\n4,5\n").refused(422, "line 3");
    assertFalse(page.get("state").json().get("fill").isNull());

    assertTrue(page.set("{'type': {'kind': 'ignore'}}").json().get("staleFill").asBoolean());
    page.get("download?kind=filled").refused(409, "Fill the table");
    JsonNode undone = page.post("undo", "").json();
    assertEquals("categorical", undone.at("/file/columns/2/type").asText());
    assertEquals(
        "putback impute t.csv --method mean --bounds x=0:5 -o t-filled.csv",
        undone.get("command").asText());
    assertEquals(200, page.get("download?kind=filled").status());
    assertEquals("ignore", page.post("redo", "").json().at("/file/columns/2/type").asText());
  }

  @Test
  void aWarningsAdviceCanBeApplied() throws IOException {
    JsonNode before =
        page.upload("t.csv", "a,b\n1,1\n2,NA\n3,can't\n4,4\n5,5\n6,7\n7,7\n8,9\n").json();
    assertEquals(1, before.at("/file/holes").asInt());
    String flags = before.at("/file/warnings/0/1/flags").asText();
    JsonNode after = page.post("advice", flags).json();
    assertEquals(2, after.at("/file/holes").asInt(), flags);
    assertTrue(after.at("/file/warnings").isEmpty());
  }

  @Test
  void aWorkbookComesBackAsAWorkbookAndItsRecipeLoadsAgain(@TempDir Path folder) throws Exception {
    Table table =
        Table.of(Column.numeric("a", 1, 2, 3, 4), Column.numeric("b", 2, Double.NaN, 6, 10));
    Path book = folder.resolve("book.xlsx");
    TableFile.of(table).write(table, book);
    page.post("file?name=book.xlsx", Files.readAllBytes(book)).json();
    page.set("{'method': 'mean'}").json();
    page.run("fill", "");
    PageClient.Answer filled = page.get("download?kind=filled");
    assertTrue(filled.headers().contains("book-filled.xlsx"));
    TableFile back = TableFile.read(Files.write(book, filled.bytes()));
    assertEquals("PK", filled.text().substring(0, 2));
    assertEquals(6, back.table().value(1, 1));
    assertTrue(page.get("download?kind=report").text().contains("Filled 1 cell"));
    String recipe = page.get("download?kind=recipe").text();

    page.run("imputations", "{'imputations': 3}");
    assertEquals(1 + 4 * 4, page.get("download?kind=imputations").text().lines().count());
    assertEquals("auto", page.post("undo", "").json().get("method").asText());
    assertEquals("mean", page.post("recipe", recipe).json().get("method").asText());
    page.post("recipe", "\nmethod = 'meen'").refused(422, "line 2");
  }

  @Test
  void histogramsHaveTheChosenBinsAndAMarginCountsItsRows() throws IOException {
    page.upload("t.csv", "a,b\n0,1\n1,\n2,5\n,2\n4,\n10,3\n").json();
    // Of the bins 0-5 and 5-10, the second holds the greatest value alone.
    String histogram = page.get("chart?name=histogram&column=0&bins=2").json().get("html").asText();
    assertEquals(2, Pattern.compile("<rect").matcher(histogram).results().count());
    assertFalse(histogram.contains("Not shown") || histogram.contains(" style="), histogram);
    String margin = page.get("chart?name=margin&column=1&other=0").text();
    assertTrue(
        margin.contains("3 rows with both")
            && margin.contains("2 without b")
            && margin.contains("1 without a"),
        margin);
  }
}
