package io.putback.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Configured;
import io.putback.api.Generator;
import io.putback.api.Sample;
import java.util.List;

/** The promises of {@link Generator}. */
record GeneratorContract(Catalogue catalogue, String spec) {
  List<Check> checks() {
    return List.of(
        new Check(
            "draws a complete table",
            () -> {
              Sample sample = generate(0, 1);
              assertTrue(sample.table().rowCount() > 0, "the table is empty");
              assertEquals(0, sample.table().missingCount(), "the number of holes");
              sample
                  .clusters()
                  .ifPresent(
                      clusters ->
                          assertEquals(
                              sample.table().rowCount(),
                              clusters.size(),
                              "the rows that have a cluster"));
            }),
        new Check(
            "gives the same result with any thread count",
            () -> {
              Sample alone = generate(0, 1);
              Sample parallel = generate(0, 3);
              assertEquals(alone.table(), parallel.table());
              assertEquals(alone.clusters(), parallel.clusters());
              assertEquals(alone.coefficients(), parallel.coefficients());
            }),
        new Check(
            "draws another table from another seed",
            () -> assertNotEquals(generate(0, 1).table(), generate(1, 1).table())));
  }

  private Sample generate(long seed, int threads) {
    Configured<Generator> generator = catalogue.configure(Generator.class, spec);
    return generator.provider().generate(generator.settings(), Check.context(seed, threads));
  }
}
