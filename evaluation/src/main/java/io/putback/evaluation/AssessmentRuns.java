package io.putback.evaluation;

import io.putback.api.CellState;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Journal;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.Table;
import io.putback.evaluation.residuals.Loss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs methods on the deletions of an assessment, and keeps just what the results need. */
record AssessmentRuns(
    Table table,
    List<Integer> columns,
    List<Cells> deletions,
    List<Optional<IntFunction<String>>> segments,
    Optional<IntFunction<String>> segmentsOfHoles) {
  private record Result(List<AssessedColumn.Run> columns, Optional<String> failure) {}

  List<AssessedMethod.Outcome> of(List<? extends Method> methods, Context context) {
    int runs = deletions.size();
    List<Journal> journals =
        methods.stream().map(method -> new Journal(context.silent().listener())).toList();
    Result[] results = new Result[methods.size() * runs];
    context.forEach(
        "assessing",
        results.length,
        i ->
            results[i] =
                run(
                    methods.get(i / runs),
                    i % runs,
                    context.derive(i % runs).withListener(journals.get(i / runs))));
    List<Map<String, Long>> holes = columns.stream().map(this::holesBySegment).toList();
    List<AssessedMethod.Outcome> outcomes = new ArrayList<>();
    for (int m = 0; m < methods.size(); m++) {
      List<Result> own = Arrays.asList(results).subList(m * runs, (m + 1) * runs);
      Optional<String> failure =
          own.stream().flatMap(result -> result.failure.stream()).findFirst();
      List<AssessedColumn> assessed =
          IntStream.range(0, failure.isPresent() ? 0 : columns.size())
              .mapToObj(
                  c ->
                      new AssessedColumn(
                          own.stream().map(result -> result.columns.get(c)).toList(), holes.get(c)))
              .toList();
      Context scoped = context.scoped(methods.get(m).name());
      journals.get(m).warnings().forEach(scoped::warn);
      failure.ifPresent(reason -> scoped.warn("It failed and has no results: " + reason));
      outcomes.add(
          new AssessedMethod.Outcome(
              methods.get(m).name(),
              assessed,
              RankingScore.of(assessed, table.rowCount()),
              journals.get(m).warnings(),
              failure));
    }
    return outcomes;
  }

  private Map<String, Long> holesBySegment(int column) {
    Column cells = table.column(column);
    int[] holes =
        Arrays.stream(cells.missingRows())
            .filter(row -> cells.state(row) == CellState.HOLE)
            .toArray();
    return segmentsOfHoles.stream()
        .flatMap(segment -> Arrays.stream(holes).mapToObj(segment))
        .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
  }

  private Result run(Method method, int run, Context context) {
    Table holes = table.without(deletions.get(run));
    Table filled;
    try {
      filled = method.fit(holes, context).fill(holes, context).table();
    } catch (OptionException | CancellationException stop) {
      throw stop;
    } catch (RuntimeException failure) {
      return new Result(
          List.of(),
          Optional.of(
              failure instanceof DataException
                  ? String.valueOf(failure.getMessage())
                  : failure.toString()));
    }
    List<AssessedColumn.Run> results = new ArrayList<>();
    for (int j : columns) {
      Column truth = table.column(j);
      Column column = filled.column(truth.name());
      int[] rows = deletions.get(run).rows(j);
      // Scoring only the cells that it chose to fill would flatter a method.
      if (Arrays.stream(rows)
          .anyMatch(row -> column.isMissing(row) && column.state(row) != CellState.SKIPPED)) {
        return new Result(
            List.of(),
            Optional.of("It left cells of '" + truth.name() + "' unfilled; assess other columns."));
      }
      double baseline = Loss.baseline(holes.column(j));
      double[] guesses = guesses(column, rows, truth.labels());
      // A cell that the rules took for one that does not apply is no better than the baseline.
      Arrays.setAll(
          guesses,
          i ->
              column.isMissing(rows[i])
                  ? baseline
                  : Loss.nearest(truth, guesses[i], truth.value(rows[i])));
      AssessedCells attempt = new AssessedCells(truth, rows, guesses, baseline);
      results.add(
          new AssessedColumn.Run(attempt, segments.get(run), column.mean(), column.deviation()));
    }
    return new Result(results, Optional.empty());
  }

  /** A method that learned from another table may number the labels in its own way. */
  private static double[] guesses(Column filled, int[] rows, List<String> labels) {
    if (filled.labels().equals(labels)) {
      return Arrays.stream(rows).mapToDouble(filled::value).toArray();
    }
    int[] positions = filled.labels().stream().mapToInt(labels::indexOf).toArray();
    return Arrays.stream(rows).mapToDouble(row -> positions[(int) filled.value(row)]).toArray();
  }
}
