package io.putback.spark;

import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import com.google.common.hash.Hashing;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.workflow.SavedModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Cuts the rows of {@link FillPlan#arranged} into batches, finds each one's model, and has it
 * filled. A batch is a few thousand rows, or with a time or a unit, one unit.
 *
 * @param width the number of the table's own columns
 * @param streamed the groups' models, on a stream
 */
record PartitionFiller(
    Broadcast<OncePerJvm<LoadedModels>> overall,
    boolean grouped,
    @Nullable Broadcast<OncePerJvm<LoadedModels>> streamed,
    List<InputColumn> inputs,
    int width,
    boolean byUnit,
    FillOutput output,
    FillWarnings warnings)
    implements InternalRows.Mapper {
  /** The key of the overall model among the loaded ones. */
  static final String ALL_ROWS = "";

  private static final int MOST_ROWS = 4096;
  private static final int MOST_CELLS = 400_000;
  private static final long MOST_CELLS_OF_A_UNIT = 5_000_000;

  @Override
  public Iterator<JoinedRow> map(Iterator<InternalRow> rows) {
    return new Task().fill(rows);
  }

  private final class Task {
    private final int unitPlace = width + inputs.size();
    private final int groupPlace = unitPlace + 1;
    private final int size =
        Math.max(1, Math.min(MOST_ROWS, MOST_CELLS / (width * output.completions())));
    private final Context context =
        RunContexts.ofTask(
            output.seed(),
            warning -> {
              if (warnings.isNew(warning)) {
                LoggerFactory.getLogger(PutbackModel.class).warn(warning);
              }
            });
    private final LoadedModels models = overall.value().get();
    private final BatchFiller filler =
        new BatchFiller(models.get(ALL_ROWS, context).orElseThrow(), inputs, width, output);
    private long batches;

    Iterator<JoinedRow> fill(Iterator<InternalRow> rows) {
      if (!grouped) {
        return fill(rows, filler);
      }
      if (streamed == null) {
        return new SortedGroups(rows, groupPlace)
            .flatMap((key, members) -> fill(members, leadingModel(members)));
      }
      LoadedModels groups = streamed.value().get();
      return flatten(
          Iterators.partition(rows, size),
          batch -> {
            List<InternalRow> sorted = new ArrayList<>(batch);
            sorted.sort(Comparator.comparing(row -> row.getBinary(groupPlace), Arrays::compare));
            return new SortedGroups(sorted.iterator(), groupPlace)
                .flatMap(
                    (key, members) ->
                        fill(
                            members,
                            key == null || !groups.has(GroupModels.text(key))
                                ? ofStrangers()
                                : of(groups.get(GroupModels.text(key), context))));
          });
    }

    /**
     * Under a collation, several groups of the training table can be one here; the first stands.
     */
    private BatchFiller leadingModel(PeekingIterator<InternalRow> rows) {
      InternalRow first = null;
      while (rows.hasNext() && !Objects.requireNonNull(rows.peek()).isNullAt(groupPlace + 1)) {
        InternalRow row = rows.next();
        first = first == null ? row : first;
      }
      if (!rows.hasNext()) {
        return filler;
      }
      return first == null
          ? ofStrangers()
          : of(
              Optional.ofNullable(first.getBinary(groupPlace + 2))
                  .map(file -> models.open(file, context)));
    }

    private BatchFiller of(Optional<SavedModel> group) {
      return group.map(filler::after).orElse(filler);
    }

    private BatchFiller ofStrangers() {
      context.warn(
          "Rows with no group, or of a group that the training table lacks, are filled from all rows.");
      return filler;
    }

    private Iterator<JoinedRow> fill(Iterator<InternalRow> rows, BatchFiller by) {
      if (!byUnit) {
        return inBatches(rows, by);
      }
      return new SortedGroups(rows, unitPlace)
          .flatMap(
              (key, members) -> {
                if (key == null) {
                  return inBatches(members, by);
                }
                List<InternalRow> unit = whole(members);
                byte[] group = grouped ? unit.get(0).getBinary(groupPlace) : null;
                long part =
                    Hashing.farmHashFingerprint64()
                        .newHasher()
                        .putBytes(key)
                        .putInt(Arrays.hashCode(group))
                        .hash()
                        .asLong();
                return by.fill(unit, context.inPart(part));
              });
    }

    private Iterator<JoinedRow> inBatches(Iterator<InternalRow> rows, BatchFiller by) {
      return flatten(
          Iterators.partition(rows, size), batch -> by.fill(batch, context.inPart(nextPart())));
    }

    /** A number that no other batch of the table or the stream has. The very first has 0. */
    private long nextPart() {
      String trigger = TaskContext.get().getLocalProperty("streaming.sql.batchId");
      long start = trigger == null ? 0 : Long.parseLong(trigger) * 0x9E3779B97F4A7C15L;
      return start + ((long) TaskContext.getPartitionId() << 32) + batches++;
    }

    private List<InternalRow> whole(Iterator<InternalRow> unit) {
      long most = MOST_CELLS_OF_A_UNIT / inputs.size();
      List<InternalRow> rows = new ArrayList<>();
      while (unit.hasNext()) {
        if (rows.size() >= most) {
          throw new DataException(
              "A unit has over "
                  + most
                  + " rows, which is more than one task fills together; name a unit that cuts it shorter, such as the sensor and the year.");
        }
        rows.add(unit.next());
      }
      return rows;
    }
  }

  private static <T> Iterator<JoinedRow> flatten(
      Iterator<T> parts, Function<T, Iterator<JoinedRow>> filler) {
    return Iterators.concat(Iterators.transform(parts, filler::apply));
  }
}
