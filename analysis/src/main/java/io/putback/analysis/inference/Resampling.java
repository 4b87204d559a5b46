package io.putback.analysis.inference;

import io.putback.analysis.formula.UnitIndex;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What the bootstrap and the jackknife share: imputing a set of rows afresh, and analysing it. */
record Resampling(Analysis analysis, Table table, Method method) {
  /** The estimates from the best guesses, or from each of some draws. */
  Analyses analyses(Table rows, int draws, Context context) {
    if (rows.select(analysis.design().used()).missingCount() == 0) {
      return new Analyses(
          Collections.nCopies(Math.max(1, draws), analysis.estimates(rows)), rows.rowCount());
    }
    FittedImputer fitted = method.fit(rows, context);
    return Analyses.of(
        analysis,
        Math.max(1, draws),
        i ->
            (draws == 0
                    ? fitted.fill(rows, context)
                    : fitted.draw(rows, context.derive("draws").derive(i)))
                .table(),
        context);
  }

  /** The rows of each thing that is resampled whole: a unit, or else a row. */
  int[][] blocks() {
    return analysis
        .units(table)
        .map(UnitIndex::members)
        .orElseGet(
            () ->
                IntStream.range(0, table.rowCount())
                    .mapToObj(row -> new int[] {row})
                    .toArray(int[][]::new));
  }

  /** The chosen blocks in turn. A unit that is chosen twice becomes two units. */
  private Table resample(int[][] blocks, int[] chosen) {
    Table rows =
        table.rows(Arrays.stream(chosen).flatMap(block -> Arrays.stream(blocks[block])).toArray());
    if (analysis.unit().isEmpty()) {
      return rows;
    }
    double[] units =
        IntStream.range(0, chosen.length)
            .flatMap(i -> Arrays.stream(blocks[chosen[i]]).map(row -> i))
            .asDoubleStream()
            .toArray();
    return rows.with(Column.numeric(analysis.unit().get(), units));
  }

  /**
   * The estimates of every resample that has any, by resample and draw. Leaving out a few narrows
   * the interval a little, and leaving out many would make it meaningless.
   */
  List<List<List<Estimate>>> run(
      String name, int count, IntFunction<int[]> chosen, int draws, Context context) {
    int[][] blocks = blocks();
    List<List<List<Estimate>>> results = new ArrayList<>(Collections.nCopies(count, List.of()));
    String[] reasons = new String[count];
    context.forEach(
        name,
        count,
        i -> {
          try {
            results.set(
                i,
                analyses(resample(blocks, chosen.apply(i)), draws, context.silent().derive(i))
                    .estimates());
          } catch (DataException e) {
            reasons[i] = e.getMessage();
          }
        });
    List<String> failures = Arrays.stream(reasons).filter(Objects::nonNull).toList();
    if (!failures.isEmpty()) {
      String start =
          failures.size() + " of " + count + " " + name + " samples could not be analysed";
      if (2 * failures.size() >= count) {
        throw new DataException(start + ". " + failures.get(0));
      }
      context.warn(
          start + " and were left out, so the intervals may be too narrow. " + failures.get(0));
    }
    return results.stream().filter(result -> !result.isEmpty()).toList();
  }

  /** One term's value in each analysis. */
  static double[] values(List<List<Estimate>> analyses, int term) {
    return analyses.stream().mapToDouble(estimates -> estimates.get(term).value()).toArray();
  }
}
