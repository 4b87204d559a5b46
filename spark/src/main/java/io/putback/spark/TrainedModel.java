package io.putback.spark;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Table;
import io.putback.pipeline.Imputation;
import io.putback.pipeline.Model;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What was learned from all rows, or from one group's.
 *
 * @param file the bytes of a model file; null for a group that is too small to have one
 */
record TrainedModel(byte @Nullable [] file, Outline outline) implements Serializable {
  private static final ObjectMapper JSON = new ObjectMapper();

  /**
   * What can be told without opening the file. It is saved as JSON, so these names cannot change.
   *
   * @param exact whether it learned from every row, and not just from a sample
   */
  record Outline(boolean exact, List<Estimate> errors, List<String> warnings)
      implements Serializable {}

  /** The put-back estimate for the sample's holes in one column; in days, for dates. */
  record Estimate(
      String column, double expected, double lower, double upper, double baseline, String verdict)
      implements Serializable {
    static List<Estimate> of(Model model, Table sample, Context context) {
      Imputation filled = model.impute(sample, context);
      List<Estimate> estimates = new ArrayList<>();
      for (String name : model.columns().names()) {
        double unit = unit(model, name);
        filled
            .error(name)
            .ifPresent(
                error ->
                    estimates.add(
                        new Estimate(
                            name,
                            error.expected() / unit,
                            error.range().lower() / unit,
                            error.range().upper() / unit,
                            error.baseline() / unit,
                            error.verdict().name())));
      }
      return estimates;
    }

    /** A model file knows no holes, and so only the error of the cells that were put back. */
    static List<Estimate> ofPutBacks(Model model, Context context) {
      return model.errors(context).entrySet().stream()
          .map(
              error ->
                  new Estimate(
                      error.getKey(),
                      error.getValue() / unit(model, error.getKey()),
                      Double.NaN,
                      Double.NaN,
                      Double.NaN,
                      ""))
          .toList();
    }

    private static double unit(Model model, String column) {
      return model.columns().column(column).type() == ColumnType.DATE ? CellKind.DAY : 1;
    }
  }

  TrainedModel withWarnings(List<String> more) {
    return new TrainedModel(
        file,
        new Outline(
            outline.exact(),
            outline.errors(),
            Stream.concat(outline.warnings().stream(), more.stream()).toList()));
  }

  static <T extends Record> T fromJson(String json, Class<T> type) {
    try {
      return JSON.readValue(json, type);
    } catch (JsonProcessingException e) {
      throw new DataException(
          "The saved model is damaged (" + e.getOriginalMessage() + "); fit it again.", e);
    }
  }

  static String json(Record value) {
    try {
      return JSON.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
