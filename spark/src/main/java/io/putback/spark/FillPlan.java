package io.putback.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.when;

import io.putback.api.OptionException;
import io.putback.api.Roles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The query that fills a table. It adds the input columns' plain cells, brings rows together if
 * they must be, has a {@link PartitionFiller} append the fills, and puts those in the holes.
 *
 * @param result the schema of the filled table
 */
record FillPlan(
    Dataset<?> table, List<InputColumn> inputs, Roles roles, FillOutput output, StructType result) {
  /**
   * The rows as the filler reads them: their own cells, their plain cells, their unit's key and,
   * with groups, their group's key. On a table, a group's rows then follow a row with its model.
   */
  Dataset<Row> arranged(@Nullable GroupModels groups, @Nullable InputColumn group) {
    if (table.isStreaming() && !roles.isEmpty()) {
      throw new OptionException(
          "With a time or a unit, each unit's rows are filled together, which a stream does not allow; call transform inside foreachBatch.");
    }
    PositionalTable positional = new PositionalTable(table, inputs);
    List<Column> columns = new ArrayList<>(List.of(col("*")));
    columns.addAll(positional.plain());
    columns.add(positional.unitKey(roles));
    if (group != null) {
      columns.add(PositionalTable.key(group).as(PositionalTable.GROUP_KEY));
    }
    Dataset<Row> rows = positional.rows().select(columns.toArray(Column[]::new));
    List<Column> order = new ArrayList<>();
    if (groups != null && group != null && !table.isStreaming()) {
      rows = rows.unionByName(groups.keyed(group), true);
      order.addAll(List.of(col(PositionalTable.GROUP_KEY), col(GroupModels.NAME).asc_nulls_last()));
    }
    if (!roles.isEmpty()) {
      order.add(col(PositionalTable.UNIT_KEY));
      order.addAll(positional.timeOrder(roles));
    }
    return order.isEmpty()
        ? rows
        : rows.repartition(order.get(0)).sortWithinPartitions(order.toArray(Column[]::new));
  }

  /** The filled table, from the rows of {@link #arranged}. */
  Dataset<Row> filled(Dataset<Row> arranged, PartitionFiller filler) {
    int width = table.schema().size();
    StructType schema = new StructType();
    for (int j = 0; j < arranged.schema().size(); j++) {
      // The rows of the groups' models have nulls everywhere, but they do not come out.
      schema =
          schema.add(
              arranged.schema().apply(j).name(),
              arranged.schema().apply(j).dataType(),
              j >= width || table.schema().apply(j).nullable());
    }
    for (int j = 0; j < inputs.size(); j++) {
      schema =
          schema
              .add("fill" + j, inputs.get(j).kind().plainType())
              .add("low" + j, DataTypes.DoubleType)
              .add("high" + j, DataTypes.DoubleType);
    }
    schema = schema.add(FillOutput.IMPUTATION, DataTypes.IntegerType, false);
    Dataset<Row> mapped =
        InternalRows.map(
            arranged,
            schema,
            filler,
            table,
            Stream.concat(fillable().stream().map(InputColumn::position), namesakes()).toList());
    return mapped.select(columns(InternalRows.columns(mapped), arranged.schema().size()));
  }

  /** The places of the columns that share a name, which the optimiser would take for one. */
  private Stream<Integer> namesakes() {
    List<String> names =
        Stream.of(table.columns()).map(name -> name.toLowerCase(Locale.ROOT)).toList();
    return IntStream.range(0, names.size())
        .filter(j -> Collections.frequency(names, names.get(j)) > 1)
        .boxed();
  }

  /** No time or unit is ever invented. */
  List<InputColumn> fillable() {
    return fillable(inputs, roles);
  }

  static List<InputColumn> fillable(List<InputColumn> inputs, Roles roles) {
    return inputs.stream().filter(input -> !roles.columns().contains(input.name())).toList();
  }

  /** {@code appended} is the place of the first input's fill, which its interval follows. */
  private Column[] columns(List<Column> mapped, int appended) {
    List<Column> columns = new ArrayList<>(mapped.subList(0, table.schema().size()));
    namesakes()
        .forEach(
            j ->
                columns.set(
                    j,
                    mapped
                        .get(j)
                        .as(table.schema().apply(j).name(), table.schema().apply(j).metadata())));
    for (InputColumn input : fillable()) {
      int fill = appended + BatchFiller.EACH * inputs.indexOf(input);
      Column own = mapped.get(input.position());
      StructField field = table.schema().apply(input.position());
      columns.set(
          input.position(), input.filled(own, mapped.get(fill)).as(field.name(), field.metadata()));
      if (!output.intervals()) {
        continue;
      }
      boolean label = input.kind().type().hasLabels();
      for (Column end : mapped.subList(fill + 1, fill + (label ? 2 : 3))) {
        columns.add(
            when(input.isHole(own), label ? end : input.kind().typed(end, input.intervalType()))
                .as(result.apply(columns.size()).name()));
      }
    }
    if (output.imputations() > 0) {
      columns.add(mapped.get(mapped.size() - 1).as(FillOutput.IMPUTATION));
    }
    return columns.toArray(Column[]::new);
  }
}
