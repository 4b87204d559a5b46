package io.putback.evaluation.experiment;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Sample;
import io.putback.api.Table;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link Sample} in a form that can be sent to another machine. */
record PlainSample(
    List<PlainColumn> columns,
    @Nullable PlainColumn clusters,
    @Nullable String response,
    Map<String, Double> coefficients)
    implements Serializable {

  record PlainColumn(String name, ColumnType type, List<String> labels, double[] values)
      implements Serializable {
    static PlainColumn of(Column column) {
      return new PlainColumn(column.name(), column.type(), column.labels(), column.values());
    }

    Column column() {
      return Column.of(name, type, labels, values);
    }

    void addTo(Digest digest) {
      digest.add(List.of(name, type.name())).add(labels).add(values);
    }
  }

  static PlainSample of(Sample sample) {
    return new PlainSample(
        sample.table().columns().stream().map(PlainColumn::of).toList(),
        sample.clusters().map(PlainColumn::of).orElse(null),
        sample.response().orElse(null),
        new LinkedHashMap<>(sample.coefficients()));
  }

  Sample sample() {
    Sample sample = Sample.of(Table.of(columns.stream().map(PlainColumn::column).toList()));
    sample = clusters == null ? sample : sample.withClusters(clusters.column());
    return response == null ? sample : sample.withResponse(response, coefficients);
  }

  void addTo(Digest digest) {
    digest.add(columns.size());
    columns.forEach(column -> column.addTo(digest));
    digest.add(Stream.ofNullable(response).toList()).add(List.copyOf(coefficients.keySet()));
    digest.add(coefficients.values().stream().mapToDouble(Double::doubleValue).toArray());
    Stream.ofNullable(clusters).forEach(column -> column.addTo(digest));
  }
}
