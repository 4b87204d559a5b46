package io.putback.spark;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.OptionException;
import io.putback.api.Table;
import io.putback.formats.settings.DeclaredType;
import io.putback.workflow.recipe.FileSettings;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Recipe;
import io.putback.workflow.recipe.Setting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.BinaryAttribute;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.Option;

/** Finds columns in a Spark schema as Spark would, and says how each is read under a recipe. */
record SchemaColumns(StructType schema, Recipe recipe) {
  /**
   * The places of the columns that a name stands for: those of that very name, or else, unless
   * Spark is case-sensitive, those that differ by case.
   */
  List<Integer> positions(String name) {
    List<Integer> exact = positions(name::equals);
    return exact.isEmpty() && !SQLConf.get().caseSensitiveAnalysis()
        ? positions(name::equalsIgnoreCase)
        : exact;
  }

  private List<Integer> positions(Predicate<String> matches) {
    return IntStream.range(0, schema.size())
        .filter(j -> matches.test(schema.apply(j).name()))
        .boxed()
        .toList();
  }

  private List<Integer> existing(String name, String role) {
    List<Integer> found = positions(name);
    if (found.isEmpty()) {
      throw OptionException.unknown(role, name, List.of(schema.fieldNames()));
    }
    return found;
  }

  /**
   * The column of that name as its type alone says, for the use that {@code role} names.
   *
   * @throws OptionException if there is none, or several, or its type cannot be filled
   */
  InputColumn find(String name, String role) {
    List<Integer> found = existing(name, role);
    if (found.size() > 1) {
      throw new OptionException("Two columns are named '" + name + "'; rename one of them.");
    }
    StructField field = schema.apply(found.get(0));
    CellKind kind =
        CellKind.of(field.dataType())
            .orElseThrow(
                () ->
                    new OptionException(
                        "The "
                            + role
                            + " '"
                            + name
                            + "' is of type "
                            + field.dataType().simpleString()
                            + "; cast it to a numeric, string, boolean, date or timestamp type, or choose another."));
    return new InputColumn(
        field.name(), found.get(0), field.dataType(), kind, List.of(), markers(name));
  }

  private List<String> markers(String name) {
    return Stream.concat(
            recipe.get(FileSettings.MISSING).orElse(List.of()).stream(),
            recipe.get(FileSettings.MISSING_IN).orElse(List.of()).stream()
                .filter(marker -> marker.startsWith(name + "="))
                .map(marker -> marker.substring(name.length() + 1)))
        .toList();
  }

  /**
   * The columns to learn from: those named, or by default all but timestamps that can be filled.
   */
  List<InputColumn> toLearnFrom(List<String> named, List<String> excluded) {
    Set<Integer> left = new LinkedHashSet<>();
    excluded.forEach(name -> left.addAll(existing(name, "excluded column")));
    Map<Integer, DeclaredType> declared = declaredTypes();
    declared.forEach(
        (j, type) -> {
          if (type.type() == ColumnType.IGNORED) {
            left.add(j);
          }
        });
    Set<Integer> chosen = new LinkedHashSet<>();
    named.stream()
        .filter(name -> !left.containsAll(existing(name, "input column")))
        .forEach(name -> chosen.add(find(name, "input column").position()));
    for (int j = 0; named.isEmpty() && j < schema.size(); j++) {
      Optional<CellKind> kind = CellKind.of(schema.apply(j).dataType());
      if (!left.contains(j)
          && kind.isPresent()
          && (kind.get() != CellKind.TIMESTAMP || declared.containsKey(j))) {
        chosen.add(j);
      }
    }
    if (chosen.isEmpty()) {
      throw new OptionException("No numeric, string, boolean or date column is left to fill.");
    }
    recipe.roles().time().ifPresent(name -> chosen.add(find(name, "time column").position()));
    Optional<Integer> unit =
        recipe.roles().unit().map(name -> find(name, "unit column").position());
    unit.ifPresent(chosen::add);
    List<InputColumn> columns = new ArrayList<>();
    for (int j : chosen) {
      InputColumn column = find(schema.apply(j).name(), "input column");
      columns.add(
          declared.containsKey(j)
              ? as(column, column.name(), declared.get(j).type(), "is declared to hold")
              : column.kind() == CellKind.NUMBER && (isNominal(j) || unit.equals(Optional.of(j)))
                  ? coded(column, column.name())
                  : column);
    }
    return columns;
  }

  /** By position, the types that the recipe declares. */
  private Map<Integer, DeclaredType> declaredTypes() {
    Map<Integer, DeclaredType> types = new HashMap<>();
    recipe
        .get(FileSettings.TYPE)
        .orElse(Map.of())
        .forEach(
            (name, type) ->
                existing(name, "column")
                    .forEach(j -> types.put(j, DeclaredType.parse(name, type))));
    return types;
  }

  /**
   * The columns that stand for a model's, in its order.
   *
   * @throws OptionException naming one that is lacking or of another kind
   */
  List<InputColumn> matching(Table model) {
    List<InputColumn> columns = new ArrayList<>();
    for (Column wanted : model.columns()) {
      InputColumn column =
          as(find(wanted.name(), "input column"), wanted.name(), wanted.type(), "held");
      if (columns.stream().anyMatch(other -> other.position() == column.position())) {
        throw new OptionException(
            "The model has two columns that differ from '"
                + wanted.name()
                + "' at most by case, but the table has one; add the other.");
      }
      for (String label : wanted.labels()) {
        if (column.cell(label).isEmpty() && !recipe.roles().columns().contains(wanted.name())) {
          throw new OptionException(
              "Column '"
                  + wanted.name()
                  + "' held the label '"
                  + label
                  + "' in the training table, which its "
                  + (column.nominal().isEmpty()
                      ? "type " + column.stored().simpleString()
                      : "nominal metadata")
                  + " cannot stand for here; give it as a string.");
        }
      }
      columns.add(column);
    }
    return columns;
  }

  private InputColumn as(InputColumn column, String name, ColumnType type, String verb) {
    if (type.hasLabels() && column.kind() == CellKind.NUMBER) {
      return coded(column, name);
    }
    if (column.kind().type() != (type.hasLabels() ? ColumnType.CATEGORICAL : type)) {
      throw new OptionException(
          "Column '"
              + name
              + "' "
              + verb
              + " a "
              + (type.hasLabels() ? "label" : type == ColumnType.DATE ? "date" : "number")
              + (verb.equals("held") ? " in the training table" : "")
              + " but is of type "
              + column.stored().simpleString()
              + " here; cast it.");
    }
    return new InputColumn(
        name, column.position(), column.stored(), column.kind(), List.of(), markers(name));
  }

  private InputColumn coded(InputColumn column, String name) {
    Attribute attribute = Attribute.fromStructField(schema.apply(column.position()));
    Option<String[]> values =
        attribute instanceof NominalAttribute nominal
            ? nominal.values()
            : attribute instanceof BinaryAttribute binary ? binary.values() : Option.empty();
    return new InputColumn(
        name,
        column.position(),
        column.stored(),
        CellKind.CODE,
        values.isEmpty() ? List.of() : List.of(values.get()),
        markers(name));
  }

  private boolean isNominal(int position) {
    StructField field = schema.apply(position);
    return field.dataType() instanceof NumericType && Attribute.fromStructField(field).isNominal();
  }

  /**
   * The order of a column's labels and the period of its numbers, by the recipe or its metadata.
   */
  SampleTraining.Scale scale(InputColumn column) {
    DeclaredType declared = declaredTypes().get(column.position());
    if (declared != null) {
      return new SampleTraining.Scale(declared.levels(), declared.period());
    }
    boolean ordered =
        column.kind() == CellKind.CODE
            && Attribute.fromStructField(schema.apply(column.position()))
                instanceof NominalAttribute nominal
            && nominal.isOrdinal().contains(true);
    return new SampleTraining.Scale(ordered ? column.nominal() : List.of(), 0);
  }

  /** These columns under a recipe that spells its time and its unit as the schema does. */
  SchemaColumns withRolesAsSpelled() {
    Recipe spelled = recipe;
    for (Setting<String> role : List.of(FillSettings.TIME, FillSettings.UNIT)) {
      String name = recipe.get(role).orElse("");
      spelled =
          name.isEmpty() ? spelled : spelled.with(role, find(name, role.key() + " column").name());
    }
    return new SchemaColumns(schema, spelled);
  }
}
