package io.putback.spark;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.putback.api.DataException;
import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A model's folder: Spark's {@code metadata}, the {@code model} as one line of JSON and, if it has
 * any, its {@code groups} in Parquet.
 */
final class SavedModel {
  private static final String METADATA = "/metadata";
  private static final String MODEL = "/model";
  private static final String GROUPS = "/groups";

  private SavedModel() {}

  /** What a pipeline reads to find a stage's class. The model has no parameters. */
  record Metadata(
      @JsonProperty("class") String type,
      long timestamp,
      String sparkVersion,
      String uid,
      Map<String, String> paramMap,
      Map<String, String> defaultParamMap) {}

  static final class Writer extends MLWriter {
    private final PutbackModel model;
    private final String json;
    private final @Nullable Dataset<Row> groups;

    Writer(PutbackModel model, String json, @Nullable Dataset<Row> groups) {
      this.model = model;
      this.json = json;
      this.groups = groups;
    }

    /** Spark empties the folder first, and a loaded model's groups are still in theirs. */
    @Override
    public void save(String path) throws IOException {
      Path folder = new Path(path);
      String inside = folder.getFileSystem(sc().hadoopConfiguration()).makeQualified(folder) + "/";
      if (groups != null
          && Arrays.stream(groups.inputFiles())
              .anyMatch(file -> new Path(URI.create(file)).toString().startsWith(inside))) {
        throw new DataException(
            "This model reads its groups from "
                + path
                + ", so it cannot be saved over that folder; save it elsewhere.");
      }
      super.save(path);
    }

    @Override
    public void saveImpl(String path) {
      line(
          Learned.json(
              new Metadata(
                  PutbackModel.class.getName(),
                  System.currentTimeMillis(),
                  sparkSession().version(),
                  model.uid(),
                  Map.of(),
                  Map.of())),
          path + METADATA);
      if (groups != null) {
        groups.write().parquet(path + GROUPS);
      }
      line(json, path + MODEL);
    }

    private void line(String text, String path) {
      sparkSession().createDataset(List.of(text), Encoders.STRING()).write().text(path);
    }
  }

  static final class Reader extends MLReader<PutbackModel> {
    @Override
    public PutbackModel load(String path) {
      Row metadata =
          sparkSession().read().schema("class string, uid string").json(path + METADATA).first();
      if (!PutbackModel.class.getName().equals(metadata.getString(0))) {
        throw new DataException(
            path
                + " holds a "
                + metadata.getString(0)
                + ", not a PutbackModel; load it with that class.");
      }
      Learned learned = Learned.checked(sparkSession().read().textFile(path + MODEL).first());
      if (!learned.release().equals(Learned.RELEASE)) {
        LoggerFactory.getLogger(PutbackModel.class)
            .warn(
                "The model in {} was fitted by release {}, and release {} may fill a little differently.",
                path,
                learned.release(),
                Learned.RELEASE);
      }
      return new PutbackModel(
          metadata.getString(1),
          learned,
          learned.groupCol() == null
              ? null
              : sparkSession().read().schema(Groups.SCHEMA).parquet(path + GROUPS));
    }
  }
}
