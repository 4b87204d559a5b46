package io.putback.spark;

import static scala.jdk.javaapi.CollectionConverters.asJava;
import static scala.jdk.javaapi.CollectionConverters.asScala;

import com.google.common.collect.Iterators;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.CollationKey;
import org.apache.spark.sql.catalyst.expressions.CreateStruct;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GetStructField;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.objects.StaticInvoke;
import org.apache.spark.sql.catalyst.plans.logical.DeserializeToObject;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.MapPartitions;
import org.apache.spark.sql.catalyst.plans.logical.SerializeFromObject;
import org.apache.spark.sql.classic.ExpressionUtils;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.ObjectType;
import org.apache.spark.sql.types.StructType;
import scala.Option;
import scala.collection.immutable.Seq;
import scala.runtime.AbstractFunction1;

/**
 * Work on rows in Spark's own binary form. A trip through {@link Row} would change cells and types
 * that are only passing through, such as collations, day intervals and dates before 1583. This is
 * the one class that builds Catalyst plans, which may change with Spark's minor releases.
 */
final class InternalRows {
  private InternalRows() {}

  /** The work on one partition. Its rows may be kept. */
  interface Mapper extends Serializable {
    Iterator<JoinedRow> map(Iterator<InternalRow> rows);
  }

  /** A table's rows. A reader must copy one to keep it. */
  static JavaRDD<InternalRow> of(Dataset<Row> table) {
    return table.queryExecution().toRdd().toJavaRDD();
  }

  /**
   * Like {@link Dataset#mapPartitions}: it is lazy, and works on a stream. The first columns, but
   * for the {@code changed}, get the names and identities of the original's, so that {@code
   * original.col(name)} still stands for them.
   */
  static Dataset<Row> map(
      Dataset<Row> table,
      StructType result,
      Mapper mapper,
      Dataset<?> original,
      List<Integer> changed) {
    LogicalPlan plan = table.queryExecution().analyzed();
    // With two types, the optimiser cannot take the objects of one stage for those of the next.
    DataType given = new ObjectType(InternalRow.class);
    DataType returned = new ObjectType(JoinedRow.class);
    Expression row = CreateStruct.create(seq(List.<Expression>copyOf(asJava(plan.output()))));
    LogicalPlan mapped =
        new MapPartitions(
            new Copying(table.schema(), mapper),
            object(returned),
            new DeserializeToObject(retyped(row, given), object(given), plan));
    Expression struct = retyped(new BoundReference(0, returned, false), result);
    List<NamedExpression> cells = new ArrayList<>();
    List<Attribute> likes = asJava(original.queryExecution().analyzed().output());
    for (int j = 0; j < result.size(); j++) {
      boolean passing = j < likes.size() && !changed.contains(j);
      Attribute like =
          passing ? likes.get(j) : object(result.apply(j).dataType()).withName("putback cell " + j);
      cells.add(
          new Alias(
              new GetStructField(struct, j, Option.empty()),
              like.name(),
              like.exprId(),
              like.qualifier(),
              Option.apply(like.metadata()),
              seq(List.of())));
    }
    return ofPlan(table, new SerializeFromObject(seq(cells), mapped));
  }

  /** A table's columns by their places, whatever their names. */
  static List<Column> columns(Dataset<Row> table) {
    return asJava(table.queryExecution().analyzed().output()).stream()
        .map(ExpressionUtils::column)
        .toList();
  }

  /** Bytes that are equal for strings that their collation takes for equal. */
  static Column collationKey(Column strings) {
    return ExpressionUtils.column(new CollationKey(ExpressionUtils.expression(strings)));
  }

  /** A struct is an internal row already, so only the plan's idea of its type must change. */
  private static Expression retyped(Expression row, DataType type) {
    return new StaticInvoke(
        Objects.class,
        type,
        "requireNonNull",
        seq(List.of(row)),
        seq(List.of()),
        false,
        false,
        true,
        Option.empty());
  }

  private static Attribute object(DataType type) {
    return new AttributeReference(
        "obj", type, false, Metadata.empty(), NamedExpression.newExprId(), seq(List.of()));
  }

  private static Dataset<Row> ofPlan(Dataset<?> table, LogicalPlan plan) {
    return org.apache.spark.sql.classic.Dataset.ofRows(table.queryExecution().sparkSession(), plan);
  }

  private static <T> Seq<T> seq(List<T> items) {
    return asScala(items).toSeq();
  }

  /** Spark reuses a row's memory for the next, so each is copied. */
  private static final class Copying
      extends AbstractFunction1<
          scala.collection.Iterator<Object>, scala.collection.Iterator<Object>>
      implements Serializable {
    private static final long serialVersionUID = 1;

    private final StructType schema;
    private final Mapper mapper;

    Copying(StructType schema, Mapper mapper) {
      this.schema = schema;
      this.mapper = mapper;
    }

    @Override
    public scala.collection.Iterator<Object> apply(scala.collection.Iterator<Object> rows) {
      UnsafeProjection packing = UnsafeProjection.create(schema);
      Iterator<InternalRow> copies =
          Iterators.transform(asJava(rows), row -> packing.apply((InternalRow) row).copy());
      return asScala(Iterators.<Object>unmodifiableIterator(mapper.map(copies)));
    }
  }
}
