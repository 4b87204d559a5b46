package io.putback.studies;

import io.putback.api.SettingMentions;
import io.putback.evaluation.experiment.Outcome;
import io.putback.evaluation.experiment.Results;
import io.putback.evaluation.experiment.Score;
import io.putback.evaluation.experiment.Standing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sentences on what went wrong in a study, so that no failure passes in silence. */
public final class StudyNotes {
  private StudyNotes() {}

  /**
   * The warnings of generators and patterns, then each method's troubles, then metrics that never
   * applied.
   */
  public static List<String> warnings(Results results) {
    List<String> notes = new ArrayList<>(results.warnings());
    String firstMetric = results.study().metrics().get(0);
    for (String method : results.study().methods()) {
      for (String metric : results.study().metrics()) {
        List<Score> scores =
            standings(results, metric, method).flatMap(own -> own.scores().stream()).toList();
        List<String> reasons = reasons(scores, Score.Status.FAILED);
        if (!reasons.isEmpty()) {
          notes.add(
              method
                  + " failed in "
                  + reasons.size()
                  + " of "
                  + scores.size()
                  + " trials, which its mean "
                  + metric
                  + " leaves out: "
                  + commonest(reasons));
        }
      }
      List<Outcome> outcomes =
          standings(results, firstMetric, method).flatMap(own -> own.outcomes().stream()).toList();
      long unsettled = outcomes.stream().filter(outcome -> !outcome.converged()).count();
      if (unsettled > 0) {
        notes.add(
            method
                + " did not converge in "
                + unsettled
                + " of "
                + outcomes.size()
                + " trials; their scores are in its means.");
      }
      List<Outcome> warned =
          outcomes.stream()
              .filter(outcome -> outcome.converged() && !outcome.warnings().isEmpty())
              .toList();
      if (!warned.isEmpty()) {
        notes.add(
            warned.size()
                + " of "
                + outcomes.size()
                + " trials of "
                + method
                + " had a warning: "
                + commonest(
                    warned.stream().flatMap(outcome -> outcome.warnings().stream()).toList()));
      }
    }
    for (String metric : results.study().metrics()) {
      List<Score> scores =
          results.study().methods().stream()
              .flatMap(method -> standings(results, metric, method))
              .flatMap(own -> own.scores().stream())
              .toList();
      List<String> reasons = reasons(scores, Score.Status.INAPPLICABLE);
      if (reasons.size() == scores.size()) {
        notes.add(metric + " applies to nothing in this study: " + commonest(reasons));
      }
    }
    return notes;
  }

  /** Why some of a method's replicates have no score; empty if all have one. */
  public static String reason(Standing standing) {
    return commonest(
        reasons(
            standing.scores(),
            standing.failures() > 0 ? Score.Status.FAILED : Score.Status.INAPPLICABLE));
  }

  private static Stream<Standing> standings(Results results, String metric, String method) {
    return results.comparisons().stream()
        .filter(comparison -> comparison.metric().equals(metric))
        .map(comparison -> comparison.standing(method));
  }

  private static List<String> reasons(List<Score> scores, Score.Status status) {
    return scores.stream()
        .filter(score -> score.status() == status)
        .map(score -> SettingMentions.asFlags(score.reason()))
        .toList();
  }

  private static String commonest(List<String> texts) {
    Map<String, Long> counts =
        texts.stream()
            .collect(Collectors.groupingBy(text -> text, TreeMap::new, Collectors.counting()));
    String others =
        counts.size() < 2 ? "" : " (and " + (counts.size() - 1) + " more, shown by --scores --csv)";
    return counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(entry -> entry.getKey() + others)
        .orElse("");
  }
}
