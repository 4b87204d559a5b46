package io.putback.spark;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.pipeline.Model;
import io.putback.workflow.SavedModel;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Encoders;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import scala.Option;

/**
 * A model's folder: Spark's {@code metadata}, a line of JSON in {@code model}, the model file and,
 * if it has any, its {@code groups} in Parquet.
 */
final class ModelFolder {
  static final int VERSION = 2;

  private static final String MODEL = "/model";
  private static final String GROUPS = "/groups";
  private static final long MOST_BYTES = 1L << 30;

  private ModelFolder() {}

  /** The line of JSON, whose names cannot change. */
  record Contents(
      int version, @Nullable String groupCol, boolean groupsDraw, TrainedModel.Outline overall) {
    /** With groups, the file is not the whole model, and must not pass for it. */
    String file() {
      return groupCol == null ? "/model.putback" : "/ungrouped.putback";
    }
  }

  @JsonIgnoreProperties(ignoreUnknown = true)
  record Versioned(int version) {}

  /** The version of a line of JSON, of which nothing else is trusted to be understood. */
  static int version(String json) {
    int version = TrainedModel.fromJson(json, Versioned.class).version();
    if (version < 1 || version > VERSION) {
      throw new DataException(
          "The model is saved in form "
              + version
              + ", but this release reads forms 1 to "
              + VERSION
              + "; use a later release, or fit it again.");
    }
    return version;
  }

  static final class Writer extends MLWriter {
    private final PutbackModel model;
    private final TrainedModel overall;
    private final @Nullable GroupModels groups;

    Writer(PutbackModel model, TrainedModel overall, @Nullable GroupModels groups) {
      this.model = model;
      this.overall = overall;
      this.groups = groups;
    }

    @Override
    public void saveImpl(String path) {
      DefaultParamsWriter.saveMetadata(model, path, sparkSession());
      Contents contents =
          new Contents(
              VERSION,
              groups == null ? null : groups.column(),
              groups != null && groups.draws(),
              overall.outline());
      Path file = new Path(path + contents.file());
      try (OutputStream out =
          file.getFileSystem(sparkSession().sessionState().newHadoopConf()).create(file)) {
        out.write(Objects.requireNonNull(overall.file()));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      if (groups != null) {
        groups.rows().write().parquet(path + GROUPS);
      }
      // This comes last, so that a folder which was cut short does not open.
      sparkSession()
          .createDataset(List.of(TrainedModel.json(contents)), Encoders.STRING())
          .write()
          .text(path + MODEL);
    }
  }

  static final class Reader extends MLReader<PutbackModel> {
    @Override
    public PutbackModel load(String path) {
      try {
        FileSystem files =
            new Path(path).getFileSystem(sparkSession().sessionState().newHadoopConf());
        return files.getFileStatus(new Path(path)).isFile()
            ? ofFile(bytes(files, path))
            : ofFolder(files, path);
      } catch (IOException e) {
        throw new DataException("The model " + path + " cannot be read: " + e.getMessage(), e);
      }
    }

    private static byte[] bytes(FileSystem files, String path) throws IOException {
      if (files.getFileStatus(new Path(path)).getLen() > MOST_BYTES) {
        throw new DataException(
            path + " is over 1 GB, which is more than Spark is given as one model.");
      }
      try (InputStream in = files.open(new Path(path))) {
        return in.readAllBytes();
      }
    }

    /** A file from the command line or the library. */
    private static PutbackModel ofFile(byte[] file) {
      Context context = RunContexts.ofDriver(0);
      Model model = SavedModel.read(file, Catalogue.load(), context).model();
      TrainedModel.Outline outline =
          new TrainedModel.Outline(
              true, TrainedModel.Estimate.ofPutBacks(model, context), model.warnings(context));
      return new PutbackModel(
              Identifiable.randomUID("putback"), new TrainedModel(file, outline), null)
          .withParamsOfItsRecipe();
    }

    private PutbackModel ofFolder(FileSystem files, String path) throws IOException {
      DefaultParamsReader.Metadata metadata =
          DefaultParamsReader.loadMetadata(path, sparkSession());
      if (!PutbackModel.class.getName().equals(metadata.className())) {
        throw new DataException(
            path
                + " holds a "
                + metadata.className()
                + ", not a PutbackModel; load it with that class.");
      }
      String json = sparkSession().read().textFile(path + MODEL).first();
      if (version(json) == 1) {
        LoggerFactory.getLogger(PutbackModel.class)
            .warn(
                "The model in {} holds its sample and is fitted again, so its fills can differ a little from those of the release that saved it. Save it anew to fix them.",
                path);
        return TrainedModel.fromJson(json, VersionOne.class)
            .load(sparkSession(), metadata.uid(), path + GROUPS);
      }
      Contents contents = TrainedModel.fromJson(json, Contents.class);
      GroupModels groups =
          contents.groupCol() == null
              ? null
              : GroupModels.kept(
                  sparkSession(),
                  contents.groupCol(),
                  contents.groupsDraw(),
                  sparkSession()
                      .read()
                      .schema(GroupModels.SCHEMA)
                      .parquet(path + GROUPS)
                      .javaRDD());
      PutbackModel model =
          new PutbackModel(
              metadata.uid(),
              new TrainedModel(bytes(files, path + contents.file()), contents.overall()),
              groups);
      metadata.getAndSetParams(model, Option.empty());
      return model;
    }
  }
}
