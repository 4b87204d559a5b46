package io.putback.spark;

import io.putback.api.Catalogue;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.pipeline.Model;
import io.putback.pipeline.Pipeline;
import io.putback.workflow.SavedModel;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Recipe;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * A saved model of format version 1, which holds what it was fitted from. It is fitted again, once,
 * as it is loaded. The names of these records' components are those of its JSON.
 */
record VersionOne(
    int version, String release, Options recipe, @Nullable String groupCol, SampledRows overall) {
  record Options(
      String method, long seed, int sampleSize, int maxLabels, boolean rounding, boolean estimate)
      implements Serializable {
    /** That release knew no rules, and its sums are those of the columns as they are. */
    Recipe current() {
      return Recipe.of(method)
          .with(FillSettings.SEED, seed)
          .with(FillSettings.ROUNDING, rounding)
          .with(FillSettings.DISCOVERY, false)
          .with(FillSettings.ASSESS, estimate);
    }
  }

  /**
   * @param rows the number of rows that the sample was drawn from
   * @param sums the method's sums over all of those rows; empty if it learns from the sample alone
   */
  record SampledRows(
      long rows,
      List<SampledCells> sample,
      double[] sums,
      List<TrainedModel.Estimate> errors,
      List<String> warnings) {
    TrainedModel refitted(Options options, boolean draws, Context context) {
      boolean exact = sample.isEmpty() || sums.length > 0 || sample.get(0).cells().length >= rows;
      TrainedModel.Outline outline = new TrainedModel.Outline(exact, errors, warnings);
      if (sample.isEmpty()) {
        return new TrainedModel(null, outline);
      }
      Table table =
          Table.of(
              sample.stream()
                  .map(
                      column ->
                          Column.of(
                              column.name(), column.kind().type(), column.labels(), column.cells()))
                  .toList());
      Recipe recipe = options.current();
      Pipeline pipeline = recipe.pipeline(Catalogue.load());
      Model model =
          sums.length == 0 ? pipeline.train(table, context) : pipeline.train(table, sums, context);
      return new TrainedModel(
          (draws
                  ? SavedModel.of(recipe, model, context)
                  : SavedModel.ofGuesses(recipe, model, context))
              .toBytes(),
          outline);
    }
  }

  /** A cell is a number, seconds since 1970 or a label's index, and NaN is a hole. */
  record SampledCells(String name, CellKind kind, List<String> labels, double[] cells) {}

  PutbackModel load(SparkSession spark, String uid, String groupsFolder) {
    Options options = recipe;
    GroupModels groups = null;
    if (groupCol != null) {
      JavaRDD<Row> rows =
          spark
              .read()
              .schema("group string, fit string")
              .parquet(groupsFolder)
              .javaRDD()
              .map(
                  group ->
                      GroupModels.row(
                          group.getString(0).getBytes(StandardCharsets.UTF_8),
                          TrainedModel.fromJson(group.getString(1), SampledRows.class)
                              .refitted(
                                  options, false, RunContexts.ofTask(options.seed()).silent())));
      groups = GroupModels.kept(spark, groupCol, false, rows);
    }
    PutbackModel model =
        new PutbackModel(
                uid, overall.refitted(options, true, RunContexts.ofDriver(options.seed())), groups)
            .withParamsOfItsRecipe();
    model.set(model.sampleSize(), options.sampleSize());
    model.set(model.maxLabels(), options.maxLabels());
    return model;
  }
}
