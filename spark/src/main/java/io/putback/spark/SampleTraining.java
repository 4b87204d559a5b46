package io.putback.spark;

import io.putback.api.Catalogue;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Journal;
import io.putback.api.Summation;
import io.putback.api.Table;
import io.putback.pipeline.Model;
import io.putback.pipeline.Pipeline;
import io.putback.workflow.SavedModel;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Recipe;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The steps from sampled rows to a {@link TrainedModel}, which are the same for all rows and for a
 * group.
 *
 * @param toml the recipe, as it travels
 * @param scales by name, a column's levels and period, where it has any
 */
record SampleTraining(
    String toml,
    int sampleSize,
    int maxLabels,
    boolean skipping,
    List<InputColumn> inputs,
    Map<String, Scale> scales)
    implements Serializable {
  /** So that long units do not crowd out the others, a sample is at least this many stretches. */
  private static final int LEAST_STRETCHES = 5;

  /**
   * What a column's type does not say of its values.
   *
   * @param levels its labels from lowest to highest; none if they have no order
   * @param period where its numbers wrap; 0 if they do not
   */
  record Scale(List<String> levels, double period) implements Serializable {}

  Recipe recipe() {
    return Recipe.parse(toml);
  }

  long seed() {
    return recipe().get(FillSettings.SEED).orElse(0L);
  }

  /** The providers are those of the thread's class loader, which sees the application's jars. */
  Pipeline pipeline() {
    return recipe().pipeline(Catalogue.load()).withSkipping(skipping);
  }

  SampleTraining with(List<InputColumn> columns) {
    return new SampleTraining(toml, sampleSize, maxLabels, skipping, columns, scales);
  }

  /** The most consecutive times of one unit that are sampled together. */
  int stretch() {
    return Math.max(1, sampleSize / LEAST_STRETCHES);
  }

  /** No unit is rare, since each is a label of its own. */
  RowSampler sampler() {
    int unit =
        inputs.stream()
            .map(InputColumn::name)
            .toList()
            .indexOf(recipe().roles().unit().orElse(null));
    return new RowSampler(sampleSize, maxLabels, inputs, j -> j != unit);
  }

  /** The sample's columns that are usable. The witnesses of the others are dropped with them. */
  Table sample(SortedMap<Long, @Nullable Object[]> rows, Predicate<Column> usable) {
    List<String> kept =
        table(rows.values()).columns().stream().filter(usable).map(Column::name).toList();
    Optional<String> unit = recipe().roles().unit();
    RowSampler again =
        new RowSampler(
            sampleSize,
            maxLabels,
            inputs,
            j ->
                kept.contains(inputs.get(j).name())
                    && !unit.equals(Optional.of(inputs.get(j).name())));
    return table(again.add(rows).rows().values()).select(kept);
  }

  private Table table(Collection<@Nullable Object[]> rows) {
    Table columns =
        Table.of(IntStream.range(0, inputs.size()).mapToObj(j -> column(j, rows)).toList());
    Table table = new TableEncoder(columns, inputs).table(new ArrayList<>(rows));
    for (Column column : table.columns()) {
      List<String> levels = columns.column(column.name()).labels();
      if (column.labels().size() > levels.size()) {
        throw new DataException(
            "Column '"
                + column.name()
                + "' holds '"
                + column.labels().get(levels.size())
                + "', which is not among its levels; add it to them.");
      }
    }
    return table;
  }

  /**
   * A column with no rows. Of the spellings that a collation takes for one label, the least stands.
   */
  private Column column(int j, Collection<@Nullable Object[]> rows) {
    InputColumn input = inputs.get(j);
    Scale scale = scales.getOrDefault(input.name(), new Scale(List.of(), 0));
    if (!scale.levels().isEmpty()) {
      return Column.of(input.name(), ColumnType.ORDINAL, scale.levels(), new double[0]);
    }
    Map<String, String> labels = new HashMap<>();
    for (@Nullable Object[] cells : rows) {
      if (cells[j] instanceof String cell) {
        labels.merge(
            input.key(cell),
            input.label(cell),
            (first, second) -> first.compareTo(second) <= 0 ? first : second);
      }
    }
    Column column =
        Column.of(
            input.name(),
            input.kind().type(),
            labels.values().stream().sorted().toList(),
            new double[0]);
    return scale.period() > 0 ? column.withPeriod(scale.period()) : column;
  }

  /** The way to take the sums of all rows, if the method has one and the sample is not all rows. */
  static Optional<Summation> summation(
      Pipeline pipeline, Table sample, long total, Context context) {
    return sample.rowCount() >= total
        ? Optional.empty()
        : pipeline.summation(sample, context.silent());
  }

  /**
   * Learns all that a fill will need.
   *
   * @param total the number of rows that the sample was drawn from
   * @param sums those of all rows, if they were taken; empty if they grew too large
   * @param draws whether the model must be able to draw
   */
  TrainedModel trained(
      Pipeline pipeline,
      Table sample,
      long total,
      Optional<double[]> sums,
      boolean draws,
      Context context) {
    Recipe recipe = recipe();
    Journal journal = new Journal(context.silent().listener());
    Context heard = context.withListener(journal);
    boolean summed = sums.isPresent() && sums.get().length > 0;
    if (sums.isPresent() && !summed) {
      journal.warning(
          recipe.method()
              + " was fitted on the sample alone, because the rows have too many patterns of holes for their sums to be held.");
    }
    Model model =
        summed ? pipeline.train(sample, sums.orElseThrow(), heard) : pipeline.train(sample, heard);
    model.warnings(heard).forEach(journal::warning);
    SavedModel saved =
        draws
            ? SavedModel.of(recipe, model, context.silent())
            : SavedModel.ofGuesses(recipe, model, context.silent());
    return new TrainedModel(
        saved.toBytes(),
        new TrainedModel.Outline(
            summed || sample.rowCount() >= total,
            recipe.isOn(FillSettings.ASSESS)
                ? TrainedModel.Estimate.of(model, sample, heard)
                : List.of(),
            journal.warnings()));
  }
}
