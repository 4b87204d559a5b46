package io.putback.evaluation.metrics.classification;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Configured;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Method;
import io.putback.api.Metric;
import io.putback.api.OptionException;
import io.putback.api.Sample;
import io.putback.api.Table;
import io.putback.api.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClassificationTest {
  private static final Examples EXAMPLES =
      new Examples(
          new double[][] {{1, 2}, {2, 1}, {3, 3}, {2, 4}, {4, 3}, {5, 6}, {6, 4}, {4, 5}, {3, 2}},
          new int[] {0, 0, 0, 0, 0, 1, 1, 1, 1},
          2);
  private static final Context CONTEXT = Context.seeded(0).silent();

  private final List<Table> fittedOn = new ArrayList<>();
  private final Method zero =
      (training, context) -> {
        fittedOn.add(training);
        return (table, unused) -> {
          Fills.Builder fills = Fills.of(table);
          Arrays.stream(table.column(0).missingRows()).forEach(row -> fills.set(row, 0, 0));
          return fills.build();
        };
      };

  @Test
  void classifiersAgreeWithR() {
    // From cov and mahalanobis; from dnorm; and from optim on the penalised likelihood.
    assertEquals(0.42344, chance(Classifier.Kind.LDA), 1e-3);
    assertEquals(0.31166, chance(Classifier.Kind.NAIVE_BAYES), 1e-3);
    assertEquals(0.54681, chance(Classifier.Kind.LOGISTIC), 1e-3);
  }

  @Test
  void theSevenNearestRowsVote() {
    // The two farthest are (5, 6), of class 1, and (1, 2), of class 0.
    assertArrayEquals(
        new double[] {4 / 7.0, 3 / 7.0},
        Classifier.Kind.KNN
            .train(EXAMPLES, Catalogue.empty(), CONTEXT)
            .chances(new double[] {3.6, 3}),
        1e-12);
  }

  @Test
  void theMethodSeesNeitherTestRowsNorTheResponseAndIsFittedOnce() {
    Trial trial = trial((row, column) -> false);
    for (String classifier : List.of("lda", "logistic", "naive-bayes", "knn")) {
      assertEquals(0, score("mce:classifier=" + classifier, trial));
      assertEquals(0, score("brier:classifier=" + classifier, trial), 0.01);
    }
    assertEquals(1, fittedOn.size());
    assertEquals(List.of("x"), fittedOn.get(0).names());
    assertEquals(80, fittedOn.get(0).rowCount());
  }

  @Test
  void withNothingToLearnFromTheScoresAreThoseOfTheTrainingShares() {
    Trial trial = trial((row, column) -> false);
    score("mce", trial);
    // Even rows are "yes" and have x above 1000, so the table that the method got shows the split.
    double trained =
        Arrays.stream(fittedOn.get(0).column(0).values()).filter(x -> x > 1000).count() / 80.0;
    double tested = (50 - 80 * trained) / 20;
    Trial blind = trial((row, column) -> column == 0);
    assertEquals(
        tested * Math.pow(1 - trained, 2) + (1 - tested) * trained * trained,
        score("brier", blind),
        1e-12);
    assertEquals(
        trained > 0.5 ? 1 - tested : trained < 0.5 ? tested : 0.5, score("mce", blind), 1e-12);
  }

  @Test
  void testRowsLoseTheirCellsOnlyOnRequest() {
    // Two in five of the "yes" rows are filled with 0, among the "no" rows.
    Trial trial = trial((row, column) -> column == 0 && row % 10 < 4 && row % 2 == 0);
    assertEquals(0, score("mce:classifier=lda,share=0.5", trial));
    assertEquals(0.2, score("mce:classifier=lda,share=0.5,test=filled", trial), 0.12);
  }

  @Test
  void aNumericResponseIsRefused() {
    assertThrows(
        OptionException.class, () -> score("mce:response=x", trial((row, column) -> false)));
  }

  private Trial trial(Cells.Rule deleted) {
    Table table =
        Table.of(
            Column.numeric(
                "x",
                IntStream.range(0, 100)
                    .mapToDouble(row -> row % 2 == 0 ? 1001 + row : row)
                    .toArray()),
            Column.categorical(
                "y",
                IntStream.range(0, 100)
                    .mapToObj(row -> row % 2 == 0 ? "yes" : "no")
                    .toArray(String[]::new)));
    return new Trial(
        Sample.of(table).withResponse("y", Map.of()), Cells.where(table, deleted), zero, CONTEXT);
  }

  private static double score(String spec, Trial trial) {
    Configured<Metric> metric = Catalogue.load().configure(Metric.class, spec);
    return metric.provider().score(trial, metric.settings(), CONTEXT);
  }

  private static double chance(Classifier.Kind kind) {
    return kind.train(EXAMPLES, Catalogue.empty(), CONTEXT).chances(new double[] {3.5, 3})[1];
  }

  @Test
  void aDiscriminantWithNoVaryingColumnGivesTheClassShares() {
    Examples examples = new Examples(new double[4][0], new int[] {0, 1, 1, 1}, 2);
    assertArrayEquals(
        new double[] {0.25, 0.75}, Discriminants.linear(examples).chances(new double[0]), 1e-12);
  }
}
