package io.putback.methods.nn;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.api.Journal;
import io.putback.api.Table;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TunerTest {
  @Test
  void copiesOfARowDoNotTuneTheSearchDownToOneNeighbour() {
    RandomGenerator random = new SplittableRandom(2);
    // On pure noise the best guess is the mean of as many neighbours as possible.
    Table twice =
        Table.ofRows(
                Stream.generate(() -> random.doubles(5).toArray())
                    .limit(150)
                    .toArray(double[][]::new))
            .rows(IntStream.range(0, 300).map(row -> row % 150).toArray());
    Journal journal = new Journal();
    Catalogue.load().method("knn").fit(twice, Context.seeded(0).withListener(journal));
    assertTrue(Integer.parseInt(journal.choices().get("k")) >= 20, journal.choices().toString());
  }
}
