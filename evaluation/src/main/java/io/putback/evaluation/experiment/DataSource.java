package io.putback.evaluation.experiment;

import io.putback.api.Sample;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a study's true tables come from: a generator, or one table for all replicates. */
public final class DataSource implements Serializable {
  private static final long serialVersionUID = 1;

  private final String name;
  private final @Nullable PlainSample given;
  private final String fingerprint;

  private DataSource(String name, @Nullable PlainSample given) {
    this.name = name;
    this.given = given;
    Digest digest = new Digest().add(List.of(name));
    if (given != null) {
      given.addTo(digest);
    }
    fingerprint = digest.finish();
  }

  /** A fresh table for each replicate, from the generator that a spec names. */
  public static DataSource generator(String spec) {
    return new DataSource(spec, null);
  }

  /** The same table for each replicate. Holes of its own are filled, but not scored. */
  public static DataSource table(String name, Sample sample) {
    return new DataSource(name, PlainSample.of(sample));
  }

  /** The generator's spec, or the table's name. */
  public String name() {
    return name;
  }

  Optional<Sample> given() {
    return Optional.ofNullable(given).map(PlainSample::sample);
  }

  String fingerprint() {
    return fingerprint;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DataSource that && fingerprint.equals(that.fingerprint);
  }

  @Override
  public int hashCode() {
    return fingerprint.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
