package io.putback.spark;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Journal;
import io.putback.api.Table;
import io.putback.pipeline.Imputation;
import io.putback.pipeline.Pipeline;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The steps from sampled rows to a {@link Fit}, which are the same for all rows and for a group.
 */
record Learner(Recipe recipe, List<Feature> features) implements Serializable {
  /** Texts are identifiers, not labels, if there are this many and nine in ten differ. */
  private static final int LEAST_IDENTIFIERS = 10;

  Sampler sampler() {
    return new Sampler(recipe, features, feature -> true);
  }

  /**
   * The sample as columns. Those that {@code usable} refuses are dropped, and their witnesses with
   * them.
   */
  Fit sampled(SortedMap<Long, @Nullable Object[]> rows, long total, Predicate<Fit.Sampled> usable) {
    List<Feature> kept =
        features.stream().filter(feature -> usable.test(column(feature, rows.values()))).toList();
    Collection<@Nullable Object[]> sample =
        new Sampler(recipe, features, kept::contains).add(rows).rows().values();
    return new Fit(
        total,
        kept.stream().map(feature -> column(feature, sample)).toList(),
        new double[0],
        List.of(),
        List.of());
  }

  static long known(Fit.Sampled column) {
    return Arrays.stream(column.cells()).filter(cell -> !Double.isNaN(cell)).count();
  }

  /** Whether a column's texts hardly repeat among all rows. */
  static boolean isIdentifier(Fit.Sampled column, long total) {
    double known = (double) total * (double) known(column) / column.cells().length;
    return known >= LEAST_IDENTIFIERS && column.labels().size() >= 0.9 * known;
  }

  private Fit.Sampled column(Feature feature, Collection<@Nullable Object[]> rows) {
    int j = features.indexOf(feature);
    if (feature.kind().type().hasLabels()) {
      Column column =
          Column.categorical(
              feature.name(), rows.stream().map(cells -> (String) cells[j]).toArray(String[]::new));
      return new Fit.Sampled(feature.name(), feature.kind(), column.labels(), column.values());
    }
    return new Fit.Sampled(
        feature.name(),
        feature.kind(),
        List.of(),
        rows.stream()
            .mapToDouble(cells -> cells[j] instanceof Double number ? number : Double.NaN)
            .toArray());
  }

  /**
   * Fits once, to hear the warnings and to estimate the error.
   *
   * @param sums those of all rows, if they were taken; empty if they grew too large
   */
  Fit finished(
      Fit sampled,
      Optional<double[]> sums,
      Pipeline pipeline,
      Context context,
      List<String> earlier) {
    Journal journal = new Journal(context.silent().listener());
    earlier.forEach(journal::warning);
    if (sums.isPresent() && sums.get().length == 0) {
      journal.warning(
          recipe.method()
              + " was fitted on the sample alone, because the rows have too many patterns of holes for their sums to be held.");
    }
    Fit fit =
        new Fit(sampled.rows(), sampled.sample(), sums.orElse(new double[0]), List.of(), List.of());
    Table table = fit.table();
    boolean estimating = recipe.estimate() && table.missingCount() > 0;
    List<Fit.Estimate> errors = new ArrayList<>();
    if (estimating) {
      Imputation filled =
          pipeline.impute(
              table, fit.sums().length > 0 ? context.silent() : context.withListener(journal));
      for (Fit.Sampled column : fit.sample()) {
        filled.error(column.name()).ifPresent(error -> errors.add(Fit.Estimate.of(column, error)));
      }
    }
    if (!estimating || fit.sums().length > 0) {
      fit.imputer(pipeline, context.withListener(journal));
    }
    return new Fit(fit.rows(), fit.sample(), fit.sums(), errors, journal.warnings());
  }
}
