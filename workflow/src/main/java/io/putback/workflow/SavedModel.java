package io.putback.workflow;

import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.formats.ReadOptions;
import io.putback.formats.TableFile;
import io.putback.formats.output.AtomicFile;
import io.putback.pipeline.Model;
import io.putback.pipeline.Pipeline;
import io.putback.workflow.archive.Manifest;
import io.putback.workflow.archive.ModelArchive;
import io.putback.workflow.recipe.FileSettings;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Recipe;
import io.putback.workflow.recipe.Setting;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/**
 * All that was learned from a table, ready to be written to a file and to fill new rows anywhere.
 * Loading learns nothing, and a loaded model gives the very fills, draws and intervals of the one
 * that was saved. It is immutable and thread-safe.
 *
 * <pre>{@code
 * Workflow.of(Recipe.of("em")).train(Path.of("history.csv")).write(Path.of("model.putback"));
 * Imputation result = SavedModel.read(Path.of("model.putback")).model().impute(newRows);
 * }</pre>
 */
public final class SavedModel {
  private final byte[] file;
  private final ModelDescription description;
  private final Recipe recipe;
  private final Model model;
  private final Optional<State> spellings;

  private SavedModel(
      byte[] file,
      ModelDescription description,
      Recipe recipe,
      Model model,
      Optional<State> spellings) {
    this.file = file;
    this.description = description;
    this.recipe = recipe;
    this.model = model;
    this.spellings = spellings;
  }

  /**
   * Learns all that a model had left for later, and keeps it. A warning says if it holds rows.
   *
   * @param model trained by the recipe's {@link Recipe#pipeline}
   */
  public static SavedModel of(Recipe recipe, Model model, Context context) {
    return of(recipe, model, Optional.empty(), true, context);
  }

  /** Like {@link #of}, but quicker to make and smaller, since it cannot draw. */
  public static SavedModel ofGuesses(Recipe recipe, Model model, Context context) {
    return of(recipe, model, Optional.empty(), false, context);
  }

  static SavedModel of(
      Recipe given, Model model, Optional<State> spellings, boolean draws, Context context) {
    Recipe recipe =
        given.with(FillSettings.METHOD, given.method()).with(FillSettings.SEED, model.seed());
    for (Setting<?> ofOneRun :
        List.of(
            FillSettings.TRAIN,
            FillSettings.MODEL,
            FillSettings.DRAW,
            FillSettings.IMPUTATIONS,
            FileSettings.SHEET,
            FileSettings.RANGE)) {
      recipe = recipe.without(ofOneRun);
    }
    Recipe kept = recipe;
    State learned = State.of("model", model.save(draws, context));
    State state = spellings.map(known -> learned.with("spellings", known)).orElse(learned);
    if (state.rows() > 0) {
      context.warn(
          "The model holds "
              + state.rows()
              + (state.rows() == 1 ? " row" : " rows")
              + " of the training table, since "
              + kept.method()
              + " fills from them; guard it as you guard the table. A model of em, mixture or regression holds none.");
    }
    byte[] bytes = state.toBytes();
    byte[] json =
        ModelDescription.manifest(kept, model, state.rows(), bytes.length, context)
            .getBytes(StandardCharsets.UTF_8);
    return new SavedModel(
        ModelArchive.pack(json, bytes),
        new ModelDescription(Manifest.parse(json, "in memory")),
        kept,
        model,
        spellings);
  }

  /**
   * Loads a file with the installed methods and every processor.
   *
   * @throws DataException if it is no model, damaged, too large, from a later format, or in need of
   *     a plugin
   */
  public static SavedModel read(Path file) {
    return read(file, Catalogue.load(), Context.seeded(0));
  }

  /** Like {@link #read(Path)}, with a catalogue's methods, and a context's threads and listener. */
  public static SavedModel read(Path file, Catalogue catalogue, Context context) {
    return load(ModelArchive.bytes(file), file.toString(), catalogue, context);
  }

  /** Like {@link #read(Path, Catalogue, Context)}, from {@link #toBytes}. */
  public static SavedModel read(byte[] bytes, Catalogue catalogue, Context context) {
    return load(bytes.clone(), "in memory", catalogue, context);
  }

  private static SavedModel load(byte[] file, String name, Catalogue catalogue, Context context) {
    ModelArchive archive = ModelArchive.unpack(file, name);
    ModelDescription description = new ModelDescription(archive.manifest());
    Recipe recipe = description.recipe();
    try {
      Pipeline pipeline = recipe.pipeline(catalogue);
      State state = State.fromBytes(archive.state());
      Model model = pipeline.load(state.get("model", State.class), context);
      SavedModel loaded =
          new SavedModel(file, description, recipe, model, state.find("spellings", State.class));
      Objects.requireNonNull(loaded.readOptions(recipe));
      return loaded;
    } catch (OptionException unknown) {
      throw new DataException(
          "The model "
              + name
              + " needs a method, or another plugin, that is not installed; give its jar with the setting `plugins`. "
              + unknown.getMessage(),
          unknown);
    } catch (DataException e) {
      throw new DataException("Cannot load the model " + name + ". " + e.getMessage(), e);
    } catch (CancellationException stop) {
      throw stop;
    } catch (RuntimeException e) {
      throw new DataException(
          "The model "
              + name
              + " is damaged: its parts do not fit together. Copy it again, or save it anew.",
          e);
    } catch (OutOfMemoryError e) {
      throw ModelArchive.tooLarge(name);
    }
  }

  /** Writes the file, whole or not at all. */
  public void write(Path path) {
    AtomicFile.write(path, out -> out.write(file));
  }

  /** The bytes of the file. */
  public byte[] toBytes() {
    return file.clone();
  }

  /** What fills tables. */
  public Model model() {
    return model;
  }

  /** The settings that it was trained under. */
  public Recipe recipe() {
    return recipe;
  }

  /** Its release, its columns, and how many rows it holds. */
  public ModelDescription description() {
    return description;
  }

  /** How to read a file so that its columns are typed and spelled as in training. */
  public ReadOptions readOptions() {
    return readOptions(recipe);
  }

  ReadOptions readOptions(Recipe reading) {
    // A model that was trained on no file knows its columns' types alone.
    return reading
        .readOptions()
        .like(spellings.orElseGet(() -> TableFile.of(examples()).spellings()));
  }

  private Table examples() {
    return Table.of(
        model.columns().columns().stream()
            .map(column -> column.withValues(new double[] {0}))
            .toList());
  }

  /**
   * The model's settings under those of one run, which may say how to read, draw and report, but
   * not how to learn.
   */
  Recipe under(Recipe run) {
    for (Setting<?> setting :
        Stream.concat(
                Stream.of(FillSettings.METHOD, FillSettings.TRAIN), FillSettings.shaping().stream())
            .toList()) {
      if (run.changes(setting) && !run.get(setting).equals(recipe.get(setting))) {
        throw new OptionException(
            "A model has learned under its own settings, so "
                + setting
                + " cannot go with the setting `model`; save a new model with it.");
      }
    }
    if (!recipe.isOn(FillSettings.ASSESS)) {
      return recipe.overriddenBy(run).with(FillSettings.ASSESS, false);
    }
    return recipe.overriddenBy(run);
  }
}
