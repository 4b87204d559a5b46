package io.putback.evaluation.experiment;

import io.putback.api.DataException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a study found. Everything but the times follows from the study alone.
 *
 * @param study the study
 * @param replicates the indexes of the replicates that the results rest on, ascending
 * @param comparisons by source of data, then by pattern, then by metric
 * @param warnings what the generators and patterns warned of in any replicate, sorted
 */
public record Results(
    Study study, List<Integer> replicates, List<Comparison> comparisons, List<String> warnings) {
  /** Copies the lists. */
  public Results {
    replicates = List.copyOf(replicates);
    comparisons = List.copyOf(comparisons);
    warnings = List.copyOf(warnings);
  }

  /**
   * Puts finished replicates together. They may come in any order, and need not be all; repeats and
   * those beyond the study's number are left out.
   *
   * @throws DataException if one is another study's
   */
  public static Results of(Study study, Collection<Replicate> finished) {
    SortedMap<Integer, Replicate> replicates = byIndex(study, finished);
    List<Comparison> comparisons = new ArrayList<>();
    int trial = 0;
    for (DataSource data : study.data()) {
      for (String pattern : study.patterns()) {
        List<List<Outcome>> byMethod = new ArrayList<>();
        while (byMethod.size() < study.methods().size()) {
          int position = trial++;
          byMethod.add(
              replicates.values().stream()
                  .map(replicate -> replicate.outcomes().get(position))
                  .toList());
        }
        for (int metric = 0; metric < study.metrics().size(); metric++) {
          comparisons.add(
              new PairedDifferences(study.methods(), byMethod, metric)
                  .comparison(data.name(), pattern, study.metrics().get(metric)));
        }
      }
    }
    List<String> warnings =
        replicates.values().stream()
            .flatMap(replicate -> replicate.warnings().stream())
            .distinct()
            .sorted()
            .toList();
    return new Results(study, List.copyOf(replicates.keySet()), comparisons, warnings);
  }

  static SortedMap<Integer, Replicate> byIndex(Study study, Collection<Replicate> finished) {
    String fingerprint = study.fingerprint();
    SortedMap<Integer, Replicate> replicates = new TreeMap<>();
    for (Replicate replicate : finished) {
      if (!replicate.study().equals(fingerprint)
          || replicate.outcomes().size() != study.trials()
          || replicate.outcomes().stream()
              .anyMatch(outcome -> outcome.scores().size() != study.metrics().size())) {
        throw new DataException(
            "Replicate "
                + (replicate.index() + 1)
                + " comes from another study, seed or table; run it again.");
      }
      if (replicate.index() >= 0 && replicate.index() < study.replicates()) {
        replicates.putIfAbsent(replicate.index(), replicate);
      }
    }
    return replicates;
  }
}
