package io.putback.spark;

import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.pipeline.Imputation;
import io.putback.pipeline.Model;
import io.putback.workflow.SavedModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Fills one batch of rows. To each it appends, for every input column, the fill and the two ends of
 * its interval (or a label's probability, and nothing), and then the completion's number.
 */
final class BatchFiller {
  static final int EACH = 3;

  private final List<InputColumn> inputs;
  private final int width;
  private final FillOutput output;
  private final Source first;
  private final @Nullable Source rest;

  /** A model, and which of its columns it is to fill. */
  private record Source(Model model, TableEncoder encoder, int[] columns) {}

  BatchFiller(SavedModel overall, List<InputColumn> inputs, int width, FillOutput output) {
    this(inputs, width, output, source(overall, inputs, output), null);
  }

  private BatchFiller(
      List<InputColumn> inputs, int width, FillOutput output, Source first, @Nullable Source rest) {
    this.inputs = inputs;
    this.width = width;
    this.output = output;
    this.first = first;
    this.rest = rest;
  }

  private static Source source(SavedModel saved, List<InputColumn> inputs, FillOutput output) {
    Model model = output.intervals() ? saved.model() : saved.model().withoutAssessment();
    return new Source(
        model,
        new TableEncoder(model.columns(), inputs),
        IntStream.range(0, model.columns().columnCount()).toArray());
  }

  /** A filler that asks a group's model, and this one's only about the columns which that lacks. */
  BatchFiller after(SavedModel group) {
    Table own = group.model().columns();
    int[] lacking =
        Arrays.stream(first.columns())
            .filter(j -> !own.has(first.model().columns().column(j).name()))
            .toArray();
    return new BatchFiller(
        inputs,
        width,
        output,
        source(group, inputs, output),
        new Source(first.model(), first.encoder(), lacking));
  }

  Iterator<JoinedRow> fill(List<InternalRow> rows, Context context) {
    List<@Nullable Object[]> cells =
        rows.stream()
            .<@Nullable Object[]>map(row -> InputColumn.cells(row, width, inputs))
            .toList();
    int count = output.completions();
    @Nullable Object[][][] appended = new Object[count][rows.size()][EACH * inputs.size() + 1];
    List<Imputation> completions = fill(first, cells, count, context);
    for (int m = 0; m < completions.size(); m++) {
      append(first, completions.get(m), cells, appended[m]);
    }
    for (int m = 0; rest != null && m < count; m++) {
      if (hasHoles(rest, cells)) {
        List<@Nullable Object[]> partly = withFills(cells, appended[m]);
        append(
            rest,
            fill(rest, partly, 1, context.derive("rest").derive(m)).get(0),
            partly,
            appended[m]);
      }
    }
    List<JoinedRow> joined = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      for (int m = 0; m < count; m++) {
        appended[m][i][EACH * inputs.size()] = m + 1;
        joined.add(new JoinedRow(rows.get(i), new GenericInternalRow(appended[m][i])));
      }
    }
    return joined.iterator();
  }

  private List<Imputation> fill(
      Source source, List<@Nullable Object[]> cells, int count, Context context) {
    Table table = source.encoder().table(cells);
    return output.draws()
        ? source.model().draw(table, count, context)
        : List.of(source.model().impute(table, context));
  }

  private void append(
      Source source,
      Imputation result,
      List<@Nullable Object[]> cells,
      @Nullable Object[][] appended) {
    Table filled = result.table();
    for (int j : source.columns()) {
      int place = source.encoder().places()[j];
      String name = filled.column(j).name();
      for (int i = 0; i < cells.size(); i++) {
        if (cells.get(i)[place] != null || filled.isMissing(i, j)) {
          continue;
        }
        @Nullable Object[] row = appended[i];
        Object cell = source.encoder().cell(filled, i, j);
        row[EACH * place] = cell instanceof String label ? UTF8String.fromString(label) : cell;
        if (output.intervals() && cell instanceof String) {
          result.probability(i, name).ifPresent(chance -> row[EACH * place + 1] = chance);
        } else if (output.intervals()) {
          result
              .interval(i, name)
              .ifPresent(
                  interval -> {
                    row[EACH * place + 1] = interval.lower();
                    row[EACH * place + 2] = interval.upper();
                  });
        }
      }
    }
  }

  private static boolean hasHoles(Source source, List<@Nullable Object[]> rows) {
    return Arrays.stream(source.columns())
        .map(j -> source.encoder().places()[j])
        .anyMatch(place -> rows.stream().anyMatch(cells -> cells[place] == null));
  }

  private static List<@Nullable Object[]> withFills(
      List<@Nullable Object[]> rows, @Nullable Object[][] appended) {
    List<@Nullable Object[]> filled = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      @Nullable Object[] cells = rows.get(i).clone();
      for (int j = 0; j < cells.length; j++) {
        Object fill = appended[i][EACH * j];
        if (fill != null) {
          cells[j] = fill instanceof UTF8String label ? label.toString() : fill;
        }
      }
      filled.add(cells);
    }
    return filled;
  }
}
