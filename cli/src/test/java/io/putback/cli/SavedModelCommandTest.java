package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedModelCommandTest {
  private static final Path STORED = Path.of("src/test/resources/models");

  @TempDir Path folder;

  static List<String> methods() throws IOException {
    return AwkwardTablesTest.methods();
  }

  private static String rows(int count) {
    int[] time = {0};
    return Sheet.generated(
        "t,x,y,kind",
        count,
        random -> {
          double x = random.nextGaussian();
          return Sheet.cells(
              "%d,%.2f,%.2f,%s",
              count + time[0]++, x, 2 * x + random.nextGaussian(), x > 0 ? "high" : "low");
        },
        1,
        2,
        3);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aModelGivesTheBytesOfTrainingWithTheTrainingFileGone(String method) throws IOException {
    Path training = Files.writeString(folder.resolve("training.csv"), rows(60));
    Path model = folder.resolve("model.putback");
    String guessed =
        Sheet.impute(rows(20), "--method=" + method, "--train=" + training, "--save-model=" + model)
            .out();
    String drawn =
        Sheet.impute(rows(20), "--method=" + method, "--train=" + training, "--draw").out();
    Files.delete(training);
    assertEquals(guessed, Sheet.impute(rows(20), "--model=" + model).out());
    assertEquals(drawn, Sheet.impute(rows(20), "--model=" + model, "--draw").out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"em", "mixture", "regression", "softimpute", "knn"})
  void onlyAModelThatNeedsRowsHoldsThemAndSaysSo(String method) throws IOException {
    Path model = folder.resolve("model.putback");
    String said = Sheet.impute(rows(60), "--method=" + method, "--save-model=" + model).err();
    JsonNode held = Run.of("inspect", model, "--json").json();
    assertEquals(method.equals("knn") ? 60 : 0, held.get("rowsStored").asInt());
    assertEquals(method.equals("knn"), said.contains("holds 60 rows"), said);
  }

  /** The files were written as that folder's README says. Never write them anew. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "auto",
        "auto-series",
        "chained",
        "em",
        "forest",
        "kalman-regression",
        "softimpute",
        "wnnsel"
      })
  void aFileOfVersionOneStillGivesItsFills(String method) throws IOException {
    assertEquals(
        Files.readString(STORED.resolve(method + "-v1.csv")),
        Run.of(
                "impute",
                STORED.resolve("new.csv"),
                "--model",
                STORED.resolve(method + "-v1.putback"))
            .succeeded()
            .out());
  }

  @Test
  void aFileOfVersionTwoStillGivesItsFills() throws IOException {
    assertEquals(
        Files.readString(STORED.resolve("auto-v2.csv")),
        Run.of(
                "impute",
                STORED.resolve("groups-new.csv"),
                "--model",
                STORED.resolve("auto-v2.putback"))
            .succeeded()
            .out());
  }

  @Test
  void aModelOfASeriesFillsAsTheRunThatSavedIt() {
    Path model = folder.resolve("model.putback");
    assertEquals(
        Run.of(
                "impute",
                STORED.resolve("new.csv"),
                "--train",
                STORED.resolve("training.csv"),
                "--time=t",
                "--save-model",
                model)
            .succeeded()
            .out(),
        Run.of("impute", STORED.resolve("new.csv"), "--model", model).succeeded().out());
  }

  @Test
  void rowsUnlikeThoseOfTrainingAreAWarning() {
    Path model = folder.resolve("model.putback");
    Sheet.impute(rows(60), "--method=em", "--no-discovery", "--save-model=" + model);
    String said = Sheet.impute("t,x,y,kind\n70,500,,odd\n71,400,,odd\n", "--model=" + model).err();
    assertTrue(said.contains("'x'") && said.contains("'kind'"), said);
  }

  @Test
  void aFileThatIsCutShortOrAlteredIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(STORED.resolve("em-v1.putback"));
    byte[] altered = whole.clone();
    altered[whole.length / 2]++;
    for (byte[] bytes : List.of(Arrays.copyOf(whole, whole.length - 9), altered)) {
      Run.of(
              "impute",
              STORED.resolve("new.csv"),
              "--model",
              Files.write(folder.resolve("bad.putback"), bytes))
          .failed(1, "damaged");
    }
  }
}
