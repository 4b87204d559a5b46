package io.putback.spark.submit;

import io.putback.api.Catalogue;
import io.putback.api.OptionException;
import io.putback.spark.PutbackImputer;
import io.putback.spark.PutbackModel;
import io.putback.workflow.recipe.Recipe;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Fills a Parquet or CSV table. */
@Command(name = "impute", description = "Fill the holes of a Parquet or CSV table.")
final class ImputeCommand implements Callable<Integer> {
  private static final int MOST_SHOWN = 200;
  private static final List<String> FITTING =
      List.of(
          "--recipe",
          "--method",
          "--column",
          "--ignore",
          "--by",
          "--sample-size",
          "--max-labels",
          "--seed",
          "--no-rounding",
          "--no-assess");

  enum Format {
    PARQUET,
    CSV
  }

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "INPUT",
      description = "A file or a folder that every executor can read.")
  private String input;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FOLDER",
      description = "Where to write, in the input's format. It must not exist.")
  private String output = "";

  @Option(
      names = "--format",
      description = "parquet or csv (default: csv if INPUT ends in .csv or .csv.gz).")
  private @Nullable Format format;

  @Option(
      names = {"-m", "--method"},
      paramLabel = "SPEC",
      description = "The method (default: auto).")
  private @Nullable String method;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "A column to use and fill (default: all). Repeatable.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--ignore",
      paramLabel = "NAME",
      description = "A column to pass through. Repeatable.")
  private List<String> ignored = new ArrayList<>();

  @Option(
      names = "--by",
      paramLabel = "NAME",
      description = "Fill each group of this column from its own rows.")
  private @Nullable String group;

  @Option(
      names = "--sample-size",
      paramLabel = "ROWS",
      description = "The rows to sample (default: 20000, fewer if they are wide).")
  private @Nullable Integer sampleSize;

  @Option(
      names = "--max-labels",
      paramLabel = "N",
      description = "The most labels of a column to fill (default: 1000).")
  private @Nullable Integer maxLabels;

  @Option(names = "--seed", paramLabel = "N", description = "The seed (default: 0).")
  private @Nullable Long seed;

  @Option(
      names = "--recipe",
      paramLabel = "FILE",
      description = "Settings in TOML, on the driver's disk; flags override them.")
  private @Nullable Path recipe;

  @Option(names = "--draw", description = "Fill with plausible random values.")
  private boolean draw;

  @Option(
      names = "--imputations",
      paramLabel = "M",
      description = "Draw M completions, numbered in a column 'imputation'.")
  private @Nullable Integer imputations;

  @Option(names = "--intervals", description = "Add columns with each fill's 90%% interval.")
  private boolean intervals;

  @Option(names = "--no-rounding", description = "Do not round fills as the known cells are.")
  private boolean unrounded;

  @Option(names = "--no-assess", description = "Do not estimate the error.")
  private boolean unestimated;

  @Option(names = "--save-model", paramLabel = "FOLDER", description = "Save the model.")
  private @Nullable String saved;

  @Option(
      names = "--model",
      paramLabel = "PATH",
      description = "Fill with a saved folder, or a model file from putback itself, and fit none.")
  private @Nullable String loaded;

  @Mixin private CsvOptions csv;

  @Override
  public Integer call() throws IOException {
    PutbackImputer imputer = imputer();
    SparkSession spark = Main.spark();
    for (String folder : saved == null ? List.of(output) : List.of(output, saved)) {
      var path = new org.apache.hadoop.fs.Path(folder);
      if (path.getFileSystem(spark.sparkContext().hadoopConfiguration()).exists(path)) {
        throw new OptionException(folder + " exists already; remove it, or name another folder.");
      }
    }
    PutbackModel model;
    if (format == null ? input.matches("(?i).*\\.csv(\\.gz)?/?") : format == Format.CSV) {
      Dataset<Row> text = csv.read(spark, input);
      CsvTable table = new CsvTable(text, csv.header(text), csv.markers());
      model = model(imputer, table.typed());
      csv.write(table.filled(model), output);
    } else {
      Dataset<Row> table = spark.read().parquet(input);
      model = model(imputer, table);
      model.transform(table).write().parquet(output);
    }
    Stream.concat(model.warnings().stream(), model.fillWarnings().stream())
        .distinct()
        .forEach(warning -> spec.commandLine().getErr().println("warning: " + warning));
    summarise(model, spec.commandLine().getOut());
    return 0;
  }

  private PutbackImputer imputer() {
    for (String option : FITTING) {
      if (loaded != null && spec.commandLine().getParseResult().hasMatchedOption(option)) {
        throw new OptionException(
            "A saved model is fitted already, so --model does not take " + option + ".");
      }
    }
    if ((sampleSize != null && sampleSize < 1)
        || (imputations != null && imputations < 1)
        || (maxLabels != null && maxLabels < 2)) {
      throw new OptionException(
          "--sample-size and --imputations must be at least 1, and --max-labels at least 2.");
    }
    PutbackImputer imputer =
        new PutbackImputer()
            .setInputCols(columns.toArray(String[]::new))
            .setExcludedCols(ignored.toArray(String[]::new))
            .setIntervals(intervals);
    // Only a flag that is given overrides the recipe.
    Optional.ofNullable(recipe).ifPresent(file -> imputer.setRecipe(Recipe.read(file).toml()));
    Optional.ofNullable(seed).ifPresent(imputer::setSeed);
    Optional.ofNullable(imputations).ifPresent(imputer::setImputations);
    if (unrounded) {
      imputer.setRounding(false);
    }
    if (unestimated) {
      imputer.setEstimate(false);
    }
    if (draw) {
      imputer.setDraw(true);
    }
    if (method != null) {
      imputer.setMethod(Catalogue.load().method(method).name());
    }
    if (group != null) {
      imputer.setGroupCol(group);
    }
    if (sampleSize != null) {
      imputer.setSampleSize(sampleSize);
    }
    return maxLabels == null ? imputer : imputer.setMaxLabels(maxLabels);
  }

  private PutbackModel model(PutbackImputer imputer, Dataset<Row> table) throws IOException {
    PutbackModel model = loaded == null ? imputer.fit(table) : PutbackModel.load(loaded);
    if (loaded != null) {
      model.setDraw(draw).setIntervals(intervals).clear(model.imputations());
      Optional.ofNullable(imputations).ifPresent(model::setImputations);
    }
    if (saved != null) {
      model.save(saved);
    }
    return model;
  }

  private static void summarise(PutbackModel model, PrintWriter out) {
    out.println(
        "Filled "
            + model.columns().size()
            + " columns from a fit on "
            + (model.isExact() ? "all rows." : "a sample of the rows."));
    List<Row> errors = model.errors().takeAsList(MOST_SHOWN + 1);
    for (Row error : errors.subList(0, Math.min(errors.size(), MOST_SHOWN))) {
      String where = error.isNullAt(0) ? "" : " in group " + error.getString(0);
      out.printf(
          Locale.ROOT, "%s%s: expected error %.4g", error.getString(1), where, error.getDouble(2));
      out.println(
          Double.isNaN(error.getDouble(3))
              ? " (of training cells that were put back)"
              : String.format(
                  Locale.ROOT,
                  " (90%% range %.4g to %.4g; mean or mode %.4g)",
                  error.getDouble(3),
                  error.getDouble(4),
                  error.getDouble(5)));
    }
    if (errors.size() > MOST_SHOWN) {
      out.println("The other estimates are in the model's errors(); keep it with --save-model.");
    }
    out.flush();
  }
}
