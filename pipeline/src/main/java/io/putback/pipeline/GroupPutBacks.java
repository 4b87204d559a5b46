package io.putback.pipeline;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Fills;
import io.putback.api.PutBack;
import io.putback.api.Table;
import io.putback.api.internal.Conformance;
import io.putback.kernels.folds.RowLookup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The put-backs of each group's own fit, joined fold by fold into those of the whole table. */
final class GroupPutBacks {
  /** Holes that no group's fit can speak for may be this share of a column's. */
  private static final double UNSPOKEN = 0.05;

  /** A group's rows in the training table, the columns that its fit saw, and its put-backs. */
  record Part(int[] rows, List<String> columns, List<PutBack> putBacks) {}

  private record Traced(PutBack raw, int[] sources) {}

  private GroupPutBacks() {}

  /** None if they would not stand for the table's holes. */
  static List<PutBack> of(Table training, List<Part> parts) {
    List<Part> speaking = parts.stream().filter(part -> !part.putBacks.isEmpty()).toList();
    if (!training.columns().stream().allMatch(column -> isSpokenFor(column, speaking))) {
      return List.of();
    }
    List<List<Traced>> folds = new ArrayList<>();
    for (Part part : speaking) {
      RowLookup lookup = new RowLookup(training.select(part.columns).rows(part.rows));
      for (int fold = 0; fold < part.putBacks.size(); fold++) {
        PutBack raw = part.putBacks.get(fold);
        Optional<int[]> places = lookup.find(raw.truth());
        if (places.isEmpty()) {
          return List.of();
        }
        if (fold == folds.size()) {
          folds.add(new ArrayList<>());
        }
        folds
            .get(fold)
            .add(new Traced(raw, Arrays.stream(places.get()).map(i -> part.rows[i]).toArray()));
      }
    }
    return folds.stream().map(fold -> joined(training, fold)).toList();
  }

  private static boolean isSpokenFor(Column column, List<Part> parts) {
    long holes =
        parts.stream()
            .filter(part -> part.columns.contains(column.name()))
            .flatMapToInt(part -> Arrays.stream(part.rows))
            .filter(column::isMissing)
            .count();
    return holes >= (1 - UNSPOKEN) * column.missingCount();
  }

  private static PutBack joined(Table training, List<Traced> parts) {
    Table truth =
        training.rows(parts.stream().flatMapToInt(part -> Arrays.stream(part.sources)).toArray());
    BitSet[] asked = Stream.generate(BitSet::new).limit(truth.columnCount()).toArray(BitSet[]::new);
    BitSet[] hidden =
        Stream.generate(BitSet::new).limit(truth.columnCount()).toArray(BitSet[]::new);
    int[] starts = new int[parts.size() + 1];
    for (int p = 0; p < parts.size(); p++) {
      PutBack raw = parts.get(p).raw;
      starts[p + 1] = starts[p] + raw.truth().rowCount();
      for (int from = 0; from < raw.truth().columnCount(); from++) {
        int j = truth.indexOf(raw.truth().column(from).name());
        for (int row : raw.queries().column(from).missingRows()) {
          hidden[j].set(starts[p] + row, !raw.truth().isMissing(row, from));
          asked[j].set(starts[p] + row, raw.asked().contains(row, from));
        }
      }
    }
    Table queries = truth.without(Cells.where(truth, (row, j) -> hidden[j].get(row)));
    Fills.Builder fills = Fills.of(queries);
    for (int p = 0; p < parts.size(); p++) {
      Conformance.carry(
          parts.get(p).raw.fills(),
          IntStream.range(starts[p], starts[p + 1]).toArray(),
          queries,
          fills);
    }
    return new PutBack(
        truth, Cells.where(truth, (row, j) -> asked[j].get(row)), queries, fills.build());
  }
}
