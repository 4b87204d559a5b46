package io.putback.workflow;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.pipeline.Model;
import io.putback.workflow.archive.Manifest;
import io.putback.workflow.archive.ModelArchive;
import io.putback.workflow.output.Json;
import io.putback.workflow.recipe.Recipe;
import io.putback.workflow.recipe.Setting;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a model file holds, from its manifest alone: no method or plugin is needed to read it. */
public final class ModelDescription {
  /** A column with more labels than this is listed without them. */
  private static final int MOST_LABELS = 1000;

  private final Manifest manifest;

  /**
   * A column that the model learned from.
   *
   * @param error the RMSE, or the share of wrong labels, in cells that were put back in training
   */
  public record LearnedColumn(String name, String type, Optional<Double> error) {}

  ModelDescription(Manifest manifest) {
    this.manifest = manifest;
  }

  /** Whether a file starts as a model does. */
  public static boolean isModel(Path file) {
    return ModelArchive.isModel(file);
  }

  /**
   * Describes a file.
   *
   * @throws DataException if it is no model, damaged, too large, or from a later format
   */
  public static ModelDescription read(Path file) {
    return new ModelDescription(
        ModelArchive.unpack(ModelArchive.bytes(file), file.toString()).manifest());
  }

  static String manifest(
      Recipe recipe, Model model, int rowsStored, int stateBytes, Context context) {
    Json settings = new Json();
    for (Setting<?> setting : Recipe.settings()) {
      recipe
          .get(setting)
          .filter(value -> !(value instanceof Double number && number.isInfinite()))
          .ifPresent(value -> settings.put(setting.key(), value));
    }
    Map<String, Double> errors = model.errors(context);
    return new Json()
        .put("format", Manifest.FORMAT)
        .put("release", thisRelease())
        .put("method", recipe.method())
        .put("rowsLearned", model.trainingRows())
        .put("rowsStored", rowsStored)
        .put("time", recipe.roles().time())
        .put("unit", recipe.roles().unit())
        .put(
            "columns",
            model.columns().columns().stream()
                .map(column -> json(column).put("error", errors.get(column.name())))
                .toList())
        .put("rules", Json.of(model.rules()))
        .put("warnings", model.warnings(context))
        .put("recipe", settings)
        .put("stateBytes", stateBytes)
        .text();
  }

  private static Json json(Column column) {
    Json json = new Json().put("name", column.name()).put("type", Json.typeName(column.type()));
    return column.hasLabels() && column.labels().size() <= MOST_LABELS
        ? json.put("labels", column.labels())
        : json;
  }

  private static String thisRelease() {
    return Optional.ofNullable(ModelDescription.class.getPackage().getImplementationVersion())
        .or(
            () ->
                Optional.ofNullable(ModelDescription.class.getModule().getDescriptor())
                    .flatMap(module -> module.rawVersion()))
        .orElse("unreleased");
  }

  /** The release of putback that saved it. */
  public String release() {
    return manifest.text("release");
  }

  /** The method's spec. */
  public String method() {
    return manifest.text("method");
  }

  /** The rows of the training table. */
  public long rowsLearned() {
    return manifest.number("rowsLearned");
  }

  /** The training rows that can be read from the file, in whole or in part. */
  public long rowsStored() {
    return manifest.number("rowsStored");
  }

  /** The columns that a table to fill must have. */
  public List<LearnedColumn> columns() {
    return manifest.objects("columns").stream()
        .map(
            column ->
                new LearnedColumn(
                    column.text("name"),
                    column.text("type"),
                    column.fields().get("error") instanceof Number error
                        ? Optional.of(error.doubleValue())
                        : Optional.empty()))
        .toList();
  }

  /** The rules that its fills keep, as they are written. */
  public List<String> rules() {
    return manifest.objects("rules").stream().map(rule -> rule.text("rule")).toList();
  }

  /**
   * The settings that it was trained under.
   *
   * @throws DataException if this release lacks one of them
   */
  public Recipe recipe() {
    Recipe recipe = Recipe.defaults();
    for (Map.Entry<String, Object> entry : manifest.object("recipe").fields().entrySet()) {
      Setting<?> setting =
          Recipe.settings().stream()
              .filter(known -> known.key().equals(entry.getKey()))
              .findFirst()
              .orElseThrow(
                  () ->
                      new DataException(
                          "The model "
                              + manifest.name()
                              + " uses the option '"
                              + entry.getKey()
                              + "' of release "
                              + release()
                              + ", which this one lacks. Upgrade putback."));
      try {
        recipe = recipe.withParsed(setting, entry.getValue());
      } catch (OptionException e) {
        throw ModelArchive.damaged(
            manifest.name(), "its recipe has a wrong value for '" + entry.getKey() + "'");
      }
    }
    return recipe;
  }

  /** The manifest, as one JSON object. */
  public String json() {
    Json json = new Json();
    manifest.fields().forEach(json::put);
    return json.put("time", manifest.fields().get("time"))
        .put("unit", manifest.fields().get("unit"))
        .text();
  }
}
