package io.putback.spark;

import static io.putback.spark.LocalSpark.byId;
import static io.putback.spark.LocalSpark.row;
import static io.putback.spark.LocalSpark.table;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.DataException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedModelTest {
  private static final String SCHEMA = "id int, g string, x double, y double";

  /**
   * For each x from 0 to 19, y is one above its group's line, one below it, and missing. The lines
   * are 1 + 2x in group a and 100 - 3x in group b, so least squares finds them exactly.
   */
  private static Dataset<Row> lines() {
    return table(
        SCHEMA,
        120,
        i -> {
          double x = i / 6;
          double y = i % 2 == 0 ? 1 + 2 * x : 100 - 3 * x;
          return row(i, i % 2 == 0 ? "a" : "b", x, i % 3 == 2 ? null : i % 3 == 0 ? y + 1 : y - 1);
        });
  }

  private static PutbackImputer imputer() {
    return new PutbackImputer()
        .setMethod("em:ridge=0,tolerance=1e-10")
        .setExcludedCols("id")
        .setGroupCol("g")
        .setSampleSize(30)
        .setRounding(false);
  }

  private static Dataset<Row> questions() {
    return table(
        SCHEMA, List.of(row(0, "a", 5.0, null), row(1, "b", 5.0, null), row(2, "new", 5.0, null)));
  }

  private static void assertOnTheLines(Dataset<Row> filled) {
    assertArrayEquals(
        new double[] {11, 85, 48},
        byId(filled).stream().mapToDouble(row -> row.getDouble(3)).toArray(),
        1e-4);
  }

  @BeforeEach
  void useTheSharedSession() {
    SparkSession.setActiveSession(LocalSpark.SPARK);
  }

  @Test
  void aPipelineIsSavedAndLoadedBeforeAndAfterItsFit(@TempDir Path folder) throws IOException {
    VectorAssembler assembler =
        new VectorAssembler().setInputCols(new String[] {"x", "y"}).setOutputCol("features");
    new Pipeline().setStages(new PipelineStage[] {imputer(), assembler}).save(folder + "/unfitted");
    PipelineModel fitted = Pipeline.load(folder + "/unfitted").fit(lines());
    fitted.save(folder + "/fitted");
    PipelineModel loaded = PipelineModel.load(folder + "/fitted");

    assertOnTheLines(loaded.transform(questions()));
    assertEquals(errors(fitted), errors(loaded));
    assertEquals(3, errors(loaded).size());
  }

  @Test
  void theManualsSnippetFillsAndSaves(@TempDir Path folder) throws IOException {
    Dataset<Row> visits = lines();
    PutbackImputer imputer = new PutbackImputer().setMethod("em").setExcludedCols("id");
    PutbackModel model = imputer.fit(visits);
    Dataset<Row> filled = model.transform(visits);
    model.errors().show();
    model.save(folder + "/visits");
    assertEquals(visits.count(), filled.na().drop().count());
    assertEquals(model.uid(), PutbackModel.load(folder + "/visits").uid());
  }

  private static Set<Row> errors(PipelineModel pipeline) {
    return Set.copyOf(((PutbackModel) pipeline.stages()[0]).errors().collectAsList());
  }

  /**
   * The fixture is {@link #imputer} fitted on {@link #lines} by release 0.1.0. Never write it anew.
   */
  @Test
  void aModelOfTheFirstReleaseStillOpens() {
    PutbackModel model = PutbackModel.load("src/test/resources/model-1");

    assertOnTheLines(model.transform(questions()));
    assertEquals(1, model.errors().where("group = 'a'").first().<Double>getAs("expected"), 0.3);
  }

  @Test
  void aLaterFormOrADamagedOneIsRefused() {
    assertTrue(
        assertThrows(DataException.class, () -> ModelFolder.version("{\"version\":3,\"other\":1}"))
            .getMessage()
            .contains("form 3"));
    assertTrue(
        assertThrows(DataException.class, () -> ModelFolder.version("{\"version\":1,"))
            .getMessage()
            .contains("damaged"));
  }
}
