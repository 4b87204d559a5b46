package io.putback.evaluation.experiment;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultsTest {
  private static final Score FAILED = Score.none(Score.Status.FAILED, "Broke.");
  private static final Score INAPPLICABLE = Score.none(Score.Status.INAPPLICABLE, "No clusters.");

  private static List<Score> scored(double... values) {
    return Arrays.stream(values)
        .mapToObj(value -> new Score(Score.Status.SCORED, value, value, ""))
        .toList();
  }

  private static Comparison compare(List<Score> first, List<Score> second) {
    Study study = Fixtures.study(List.of("a", "b"), List.of("mse"), first.size());
    List<Replicate> replicates =
        IntStream.range(0, first.size())
            .mapToObj(
                i ->
                    new Replicate(
                        study.fingerprint(),
                        i,
                        Stream.of(first.get(i), second.get(i))
                            .map(score -> new Outcome(0.1, i, true, List.of(), List.of(score)))
                            .toList(),
                        List.of()))
            .toList();
    return Results.of(study, replicates).comparisons().get(0);
  }

  private static List<Integer> tally(Comparison comparison) {
    Pairing pair = comparison.pairing("a", "b").orElseThrow();
    return List.of(pair.wins(), pair.ties(), pair.losses(), pair.pairs());
  }

  @Test
  void statisticsMatchR() {
    Comparison comparison = compare(scored(1, 2, 3, 4, 10), scored(2, 4, 3, 7, 11));
    Standing first = comparison.standing("a");
    assertArrayEquals(
        new double[] {4, Math.sqrt(12.5), Math.sqrt(2.5), 1.1, 2},
        new double[] {
          first.mean(), first.deviation(), first.standardError(), first.rank(), first.seconds()
        },
        1e-12);
    assertEquals(List.of(4, 1, 0, 5), tally(comparison));
    Pairing pair = comparison.pairing("a", "b").orElseThrow();
    assertEquals(0.8, pair.winShare());
    assertEquals(-1.4 / Math.sqrt(0.26), pair.statistic(), 1e-12);
    // t.test(a, b, paired = TRUE)
    assertEquals(0.0516059578, pair.probability(), 1e-9);
  }

  @Test
  void aFailureLosesAndRanksLastButStaysOutOfTheMean() {
    Comparison comparison = compare(List.of(FAILED, scored(1).get(0)), scored(9, 9));
    Standing first = comparison.standing("a");
    assertEquals(
        List.of(1.0, 1.5, 1, 1),
        List.of(first.mean(), first.rank(), first.failures(), first.scored()));
    assertEquals(List.of(1, 0, 1, 1), tally(comparison));
    assertEquals(Double.NaN, first.standardError());
  }

  @Test
  void anInapplicableMetricNeitherWinsNorLoses() {
    Comparison comparison = compare(List.of(INAPPLICABLE, INAPPLICABLE), scored(1, 2));
    assertEquals(List.of(0, 0, 0, 0), tally(comparison));
    assertEquals(
        List.of(Double.NaN, 1.0), comparison.standings().stream().map(Standing::rank).toList());
  }

  @Test
  void ranksFollowTheLossAndNotTheScore() {
    Comparison comparison =
        compare(
            List.of(new Score(Score.Status.SCORED, 0.9, -0.9, "")),
            List.of(new Score(Score.Status.SCORED, 0.5, -0.5, "")));
    assertEquals(1, comparison.standing("a").rank());
  }

  @Test
  void aDifferenceThatNeverVariesIsCertainUnlessItIsZero() {
    assertEquals(0, compare(scored(1, 2), scored(2, 3)).pairings().get(0).probability());
    assertEquals(Double.NaN, compare(scored(1, 2), scored(1, 2)).pairings().get(0).probability());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "random|random",
        "random:rate=0.1|random",
        "mar:rate=1e-2,by=y|mar:by=y",
        "mar:by=y, rate=.3|mar:by=y",
        "columns:columns=a+b,rates=0.1+0.2,spare=c|columns:columns=a+b,spare=c",
        "own:birthrate=2|own:birthrate=2"
      })
  void aPatternsFamilyIsItsSpecWithoutTheRate(String spec, String family) {
    assertEquals(family, PatternSpecs.family(spec));
  }
}
