package io.putback.spark;

import static io.putback.spark.LocalSpark.SPARK;
import static io.putback.spark.LocalSpark.byId;
import static io.putback.spark.LocalSpark.row;
import static io.putback.spark.LocalSpark.table;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Spark's users expect of any stage. */
class ContractsTest {
  @TempDir Path folder;

  @BeforeEach
  void useTheSharedSession() {
    SparkSession.setActiveSession(SPARK);
  }

  private static PutbackImputer mean() {
    return new PutbackImputer().setMethod("mean").setEstimate(false);
  }

  /** Group a has 10 and group b has 20, and the first two rows have holes. */
  private static Dataset<Row> groups() {
    return table(
        "id int, g string, x double",
        20,
        i -> row(i, i % 2 == 0 ? "a" : "b", i < 2 ? null : 10.0 + i % 2 * 10));
  }

  private static List<Double> firstTwo(Dataset<Row> filled) {
    return byId(filled).subList(0, 2).stream().map(row -> row.<Double>getAs("x")).toList();
  }

  @Test
  void columnsThatPassThroughKeepTheirTypesCellsAndIdentity() {
    Dataset<Row> given =
        groups()
            .selectExpr(
                "id",
                "x",
                "collate(g, 'UTF8_LCASE') as g",
                "interval 3 day as span",
                "cast(X'FF41' as string) as bytes",
                "date'1582-10-10' as day");
    Dataset<Row> filled = mean().setInputCols("x", "g").fit(given).transform(given);
    assertEquals(given.schema(), filled.schema());
    assertEquals(row("FF41", "1582-10-10"), filled.selectExpr("hex(bytes)", "string(day)").first());
    assertEquals(20, filled.select(given.col("id")).distinct().count());
    filled.write().parquet(folder + "/out");
    // The rule that g fixes x is found.
    assertEquals(List.of(10.0, 20.0), firstTwo(SPARK.read().parquet(folder + "/out")));
  }

  @Test
  void namesIgnoreCaseAsSparkDoesAndGroupsFollowTheirCollation() {
    Dataset<Row> given =
        groups().selectExpr("id", "x", "collate(if(id < 2, upper(g), g), 'UTF8_LCASE') as g");
    assertEquals(
        List.of(10.0, 20.0),
        firstTwo(mean().setInputCols("X").setGroupCol("G").fit(given).transform(given)));
  }

  @Test
  void anIndexersCodesAreLabels() {
    Dataset<Row> words = table("id int, s string", 9, i -> row(i, i < 4 ? "a" : i < 7 ? "b" : "c"));
    Dataset<Row> indexed =
        new StringIndexer().setInputCol("s").setOutputCol("x").fit(words).transform(words);
    Dataset<Row> holed =
        indexed
            .selectExpr("id", "if(id = 8, null, x) as x")
            .withMetadata("x", indexed.schema().apply("x").metadata());
    // The commonest label has code 0; the mean code is 5/8.
    assertEquals(0, byId(mean().setInputCols("x").fit(holed).transform(holed)).get(8).getDouble(1));
  }

  @Test
  void aFittedModelCarriesItsParameters() throws IOException {
    mean().setSeed(7).fit(groups()).save(folder + "/model");
    PutbackModel loaded = PutbackModel.load(folder + "/model");
    assertEquals("mean", loaded.getOrDefault(loaded.method()));
    assertEquals(7L, loaded.getOrDefault(loaded.seed()));
  }

  @Test
  void aGroupedModelFillsAStream() throws Exception {
    groups().write().parquet(folder + "/in");
    PutbackModel model = mean().setInputCols("x").setGroupCol("g").fit(groups());
    StreamingQuery query =
        model
            .transform(SPARK.readStream().schema(groups().schema()).parquet(folder + "/in"))
            .writeStream()
            .format("memory")
            .queryName("streamed")
            .option("checkpointLocation", folder + "/checkpoint")
            .start();
    try {
      query.processAllAvailable();
    } finally {
      query.stop();
    }
    assertEquals(List.of(10.0, 20.0), firstTwo(SPARK.table("streamed")));
  }

  @Test
  void aLoadedGroupedPipelineIsSavedOverItsOwnFolder() throws IOException {
    String path = folder + "/pipeline";
    new Pipeline()
        .setStages(new PipelineStage[] {mean().setInputCols("x").setGroupCol("g")})
        .fit(groups())
        .save(path);
    PipelineModel.load(path).write().overwrite().save(path);
    assertEquals(List.of(10.0, 20.0), firstTwo(PipelineModel.load(path).transform(groups())));
  }
}
