package io.putback.evaluation.experiment;

import io.putback.api.OptionException;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The plain description of an experiment. Each replicate runs every method on every source of data
 * with every pattern of holes, and scores it by every metric.
 *
 * @param data where the true tables come from
 * @param patterns the specs of the missingness patterns
 * @param methods the specs of the methods
 * @param metrics the specs of the metrics
 * @param replicates how many times it is all done, with fresh tables and holes
 * @param seed the seed of everything random
 */
public record Study(
    List<DataSource> data,
    List<String> patterns,
    List<String> methods,
    List<String> metrics,
    int replicates,
    long seed)
    implements Serializable {
  /**
   * Checks that nothing is lacking or given twice.
   *
   * @throws OptionException if something is
   */
  public Study {
    data = List.copyOf(data);
    patterns = List.copyOf(patterns);
    methods = List.copyOf(methods);
    metrics = List.copyOf(metrics);
    check("generator or table", data.stream().map(DataSource::name).toList());
    check("pattern", patterns);
    check("method", methods);
    check("metric", metrics);
    if (replicates < 1) {
      throw new OptionException("A study needs at least 1 replicate, not " + replicates + ".");
    }
  }

  /**
   * A digest of all that a replicate's scores depend on, the cells of given tables included. The
   * number of replicates is not part of it, so a study can be extended.
   */
  public String fingerprint() {
    Digest digest = new Digest().add(seed).add(data.stream().map(DataSource::fingerprint).toList());
    return digest.add(patterns).add(methods).add(metrics).finish();
  }

  /** The number of trials in one replicate. */
  int trials() {
    return data.size() * patterns.size() * methods.size();
  }

  private static void check(String kind, List<String> names) {
    if (names.isEmpty()) {
      throw new OptionException("A study needs at least one " + kind + ".");
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new OptionException("The " + kind + " '" + name + "' is given twice; drop one.");
      }
    }
  }
}
