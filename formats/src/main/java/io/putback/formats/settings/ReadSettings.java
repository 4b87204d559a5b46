package io.putback.formats.settings;

import io.putback.api.Context;
import io.putback.api.OptionException;
import io.putback.formats.spelling.ColumnSpelling;
import io.putback.formats.spelling.Markers;
import io.putback.formats.text.Encoding;
import io.putback.formats.text.InputFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The settings under which a file is read; null leaves one to detection. Never changed once made.
 */
public final class ReadSettings implements Cloneable {
  /** Reading and writing draw no random numbers, so only the threads of this matter. */
  public static final Context ONE_THREAD = Context.seeded(0).withThreads(1);

  private Context context = ONE_THREAD;
  private Markers markers = Markers.DEFAULT;
  private Map<String, List<String>> columnMarkers = Map.of();
  private Set<String> censored = Set.of();
  private Map<String, DeclaredType> types = Map.of();
  private @Nullable Character delimiter;
  private @Nullable Character decimal;
  private @Nullable Charset charset;
  private @Nullable Boolean header;
  private @Nullable String sheet;
  private Map<String, ColumnSpelling> spellings = Map.of();
  private TableRange range = TableRange.ALL;
  private @Nullable TrainingSpellings training;

  private ReadSettings with(Consumer<ReadSettings> change) {
    try {
      ReadSettings copy = (ReadSettings) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  public ReadSettings withType(String column, DeclaredType type) {
    Map<String, DeclaredType> more = new LinkedHashMap<>(types);
    more.put(column, type);
    return withTypes(more);
  }

  /** These settings, with the file's own types for the columns that the user has not typed. */
  public ReadSettings withDefaultTypes(Map<String, DeclaredType> declared) {
    Map<String, DeclaredType> all = new LinkedHashMap<>(declared);
    all.putAll(types);
    return withTypes(all);
  }

  public ReadSettings withMarkers(Markers markers) {
    return with(copy -> copy.markers = markers);
  }

  public ReadSettings withMarker(String column, String token) {
    Map<String, List<String>> more = new LinkedHashMap<>(columnMarkers);
    more.merge(
        column, List.of(token), (old, own) -> Stream.concat(old.stream(), own.stream()).toList());
    return with(copy -> copy.columnMarkers = more);
  }

  public ReadSettings withCensored(String column) {
    Set<String> more = new LinkedHashSet<>(censored);
    more.add(column);
    return with(copy -> copy.censored = more);
  }

  public ReadSettings withTypes(Map<String, DeclaredType> types) {
    return with(copy -> copy.types = types);
  }

  public ReadSettings withDelimiter(char delimiter) {
    return with(copy -> copy.delimiter = delimiter);
  }

  public ReadSettings withDecimal(char decimal) {
    return with(copy -> copy.decimal = decimal);
  }

  public ReadSettings withEncoding(Charset charset) {
    return with(copy -> copy.charset = charset);
  }

  public ReadSettings withHeader(boolean header) {
    return with(copy -> copy.header = header);
  }

  public ReadSettings withSheet(String sheet) {
    return with(copy -> copy.sheet = sheet);
  }

  public ReadSettings withTraining(TrainingSpellings training) {
    return with(copy -> copy.training = training);
  }

  public ReadSettings withRange(TableRange range) {
    return with(copy -> copy.range = range);
  }

  /** These settings, with the spellings that the file itself declares for some columns. */
  public ReadSettings withSpellings(Map<String, ColumnSpelling> spellings) {
    return with(copy -> copy.spellings = spellings);
  }

  /** A column's spelling if the file declares it, and the user has given it no other type. */
  public @Nullable ColumnSpelling spelling(String column) {
    ColumnSpelling spelling = spellings.get(column);
    DeclaredType type = types.get(column);
    return spelling == null || type == null || type.type() != spelling.type() ? null : spelling;
  }

  public ReadSettings withThreads(int threads) {
    return with(copy -> copy.context = context.withThreads(threads));
  }

  public Context context() {
    return context;
  }

  public TableRange range() {
    return range;
  }

  public Markers markers() {
    return markers;
  }

  /** The file's markers, and those of one column alone. */
  public Markers markers(String column) {
    Markers all = markers;
    for (String token : columnMarkers.getOrDefault(column, List.of())) {
      all = all.plus(token);
    }
    return all;
  }

  /** Whether a column's cells such as {@code <0.5} are to be replaced. */
  public boolean replacesCensored(String column) {
    return censored.contains(column);
  }

  /** Refuses a setting that names a column of neither the file nor the training table. */
  public void checkNames(List<String> columns) {
    Set<String> known = new HashSet<>(columns);
    if (training != null) {
      known.addAll(training.spellings().keySet());
    }
    for (Set<String> named : List.of(types.keySet(), columnMarkers.keySet(), censored)) {
      for (String name : named) {
        if (!known.contains(name)) {
          throw OptionException.unknown("column", name, columns);
        }
      }
    }
  }

  public Map<String, DeclaredType> types() {
    return types;
  }

  public @Nullable Character delimiter() {
    return delimiter;
  }

  public @Nullable Character decimal() {
    return decimal;
  }

  public @Nullable Boolean header() {
    return header;
  }

  public @Nullable String sheet() {
    return sheet;
  }

  public @Nullable TrainingSpellings training() {
    return training;
  }

  public Encoding encoding(InputFile input) {
    return Encoding.of(
        input, charset, training == null ? StandardCharsets.UTF_8 : training.charset());
  }
}
