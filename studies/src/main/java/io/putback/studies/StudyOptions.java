package io.putback.studies;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.OptionException;
import io.putback.api.Sample;
import io.putback.api.Table;
import io.putback.evaluation.experiment.DataSource;
import io.putback.evaluation.experiment.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a command's options add to a study file. Lists are added to the file's, and a single value
 * replaces the file's unless it is null.
 */
public record StudyOptions(
    List<String> generators,
    List<String> data,
    @Nullable String response,
    @Nullable String clusters,
    List<String> patterns,
    List<String> methods,
    List<String> metrics,
    @Nullable Integer replicates,
    @Nullable Long seed) {
  private static final int DEFAULT_REPLICATES = 10;

  /**
   * The study that a file and these options describe together.
   *
   * @param tables reads the table at a location
   * @throws OptionException if a part is lacking
   */
  public Study study(StudyFile file, Function<String, Table> tables) {
    List<String> allPatterns =
        required(file.specs("patterns", patterns), "pattern", "the setting `pattern` SPEC");
    List<String> allMethods =
        required(file.specs("methods", methods), "method", "the setting `method` SPEC");
    List<String> allMetrics =
        required(file.specs("metrics", metrics), "metric", "the setting `metric` NAME");
    List<DataSource> sources = new ArrayList<>();
    file.specs("generators", generators).forEach(spec -> sources.add(DataSource.generator(spec)));
    Map<String, String> locations = new LinkedHashMap<>();
    file.texts("data").forEach(name -> locations.put(name, file.locate(name).toString()));
    data.forEach(name -> locations.put(name, name));
    if (locations.isEmpty() && (response != null || clusters != null)) {
      throw new OptionException(
          "The setting `response` and the setting `clusters` name columns of the setting `data`; a generator marks its own.");
    }
    locations.forEach(
        (name, location) ->
            sources.add(DataSource.table(name, sample(tables.apply(location), file))));
    if (sources.isEmpty()) {
      throw new OptionException(
          "The study has no table; give the setting `generator` SPEC or the setting `data` FILE.");
    }
    return new Study(
        sources,
        allPatterns,
        allMethods,
        allMetrics,
        Optional.ofNullable(replicates).or(file::replicates).orElse(DEFAULT_REPLICATES),
        Optional.ofNullable(seed).or(file::seed).orElse(0L));
  }

  private static List<String> required(List<String> specs, String kind, String option) {
    if (specs.isEmpty()) {
      throw new OptionException(
          "The study has no "
              + kind
              + "; give "
              + option
              + " or a study file. 'putback list "
              + kind
              + "s' shows the choices.");
    }
    return specs;
  }

  private Sample sample(Table table, StudyFile file) {
    Sample sample = Sample.of(table);
    Optional<Column> classes =
        Optional.ofNullable(clusters).or(() -> file.text("clusters")).map(table::column);
    if (classes.isPresent()) {
      Table rest =
          Table.of(
              table.columns().stream()
                  .filter(column -> !column.name().equals(classes.get().name()))
                  .toList());
      sample = Sample.of(rest).withClusters(labelled(classes.get()));
    }
    Optional<String> outcome = Optional.ofNullable(response).or(() -> file.text("response"));
    return outcome.isPresent() ? sample.withResponse(outcome.get(), Map.of()) : sample;
  }

  /** Clusters are often numbered. */
  private static Column labelled(Column column) {
    if (column.type() == ColumnType.IGNORED) {
      throw new OptionException(
          "Column '"
              + column.name()
              + "' is ignored, so it cannot give the clusters; add the setting `type` '"
              + column.name()
              + "=categorical'.");
    }
    return column.hasLabels()
        ? column
        : Column.categorical(
            column.name(),
            Arrays.stream(column.values())
                .mapToObj(value -> Double.isNaN(value) ? null : Double.toString(value))
                .toArray(String[]::new));
  }
}
