package io.putback.api;

import static io.putback.api.Fixtures.assertSays;
import static io.putback.api.Fixtures.context;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ContextTest {
  /** Returns only when as many threads have called it as the latch counts. */
  private static void meet(CountDownLatch latch) {
    latch.countDown();
    try {
      assertTrue(latch.await(60, TimeUnit.SECONDS));
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void derivedSeedsRepeatAndNeverCollide() {
    Set<Long> seeds = new HashSet<>();
    for (int a = 0; a < 40; a++) {
      for (int b = 0; b < 40; b++) {
        seeds.add(Context.seeded(a).derive(b).seed());
        seeds.add(context().derive(a).derive(b).seed());
        seeds.add(context().derive(a + " " + b).seed());
      }
    }
    assertEquals(3 * 40 * 40, seeds.size());
    assertEquals(
        context().derive("a").random().nextLong(),
        context().withThreads(5).derive("a").random().nextLong());
  }

  @Test
  void resultsComeInIndexOrder() {
    assertEquals(
        IntStream.range(0, 500).boxed().toList(),
        context().withThreads(4).map(500, index -> index));
    assertEquals(List.of(), context().map(0, index -> index));
  }

  @Test
  void everyThreadIsUsedAgainAfterNestedLoopsAndFailures() {
    Context context = context().withThreads(3);
    AtomicInteger busy = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    AtomicInteger done = new AtomicInteger();
    context.forEach(
        8,
        outer ->
            context.forEach(
                20,
                inner -> {
                  most.accumulateAndGet(busy.incrementAndGet(), Math::max);
                  LockSupport.parkNanos(100_000);
                  done.incrementAndGet();
                  busy.decrementAndGet();
                }));
    assertEquals(160, done.get());
    assertTrue(most.get() <= 3, most + " at once");
    assertThrows(ArithmeticException.class, () -> context.map(9, index -> index / 0));
    CountDownLatch all = new CountDownLatch(3);
    context.forEach(3, index -> meet(all));
  }

  @Test
  void theLowestFailureIsTheOneThrown() {
    CountDownLatch all = new CountDownLatch(3);
    assertSays(
        DataException.class,
        () ->
            context()
                .withThreads(3)
                .forEach(
                    3,
                    index -> {
                      meet(all);
                      throw new DataException("task " + index);
                    }),
        "task 0");
  }

  @Test
  void cancellingStopsEvenASilentScopedLoop() {
    AtomicInteger done = new AtomicInteger();
    Context context =
        context()
            .withListener(
                new Listener() {
                  @Override
                  public boolean cancelled() {
                    return done.get() == 3;
                  }
                });
    assertThrows(
        CancellationException.class,
        () -> context.scoped("part").silent().forEach(10, index -> done.incrementAndGet()));
    assertEquals(3, done.get());
  }

  @Test
  void anInterruptCancels() {
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, context()::checkCancelled);
    assertTrue(Thread.interrupted());
  }

  @Test
  void progressRunsFromNoneToAll() {
    List<String> heard = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void progress(String task, long done, long total) {
            heard.add(task + " " + done + "/" + total);
          }
        };
    context().withListener(new Journal(listener)).forEach("trees", 2, index -> {});
    assertEquals(List.of("trees 0/2", "trees 1/2", "trees 2/2"), heard);
  }

  @Test
  void aJournalSortsScopesAndDropsRepeats() {
    Journal journal = new Journal();
    Context context = context().withListener(journal);
    context.warn("b");
    context.warn("b");
    context.silent().warn("unheard");
    assertTrue(journal.converged());
    Listener group = context.scoped("a").listener();
    group.notConverged("slow");
    group.chose("k", "5");
    group.chose("k", "3");
    group.traced("loss", new double[] {2, 1});
    assertEquals(List.of("a: slow", "b"), journal.warnings());
    assertEquals(Map.of("a: k", "3, 5"), journal.choices());
    assertArrayEquals(new double[] {2, 1}, journal.traces().get("a: loss"));
    assertFalse(journal.converged());
  }

  @Test
  void noThreadsIsRefused() {
    assertSays(OptionException.class, () -> context().withThreads(0), "at least 1");
  }

  @Test
  void aTrialFitsOnceWithoutTheDeletedCellsEvenWhenSharedWorkAsksFromOtherThreads() {
    List<Table> seen = new ArrayList<>();
    Method method =
        (training, ignored) -> {
          seen.add(training);
          return (table, other) -> Fills.of(table).build();
        };
    Trial trial =
        new Trial(
            Sample.of(Table.of(Column.numeric("x", 1, 2))),
            Cells.of(new int[] {1}),
            method,
            context());
    CountDownLatch both = new CountDownLatch(2);
    List<?> fills =
        trial.once(
            "key",
            List.class,
            () ->
                context()
                    .withThreads(2)
                    .map(
                        2,
                        index -> {
                          meet(both);
                          return trial.fills();
                        }));
    assertSame(fills.get(0), fills.get(1));
    assertEquals(List.of(Table.of(Column.numeric("x", 1, Double.NaN))), seen);
  }

  @Test
  void partsHaveTheirOwnStreamsAndShareTheWholesParameters() {
    Context whole = Context.seeded(7).derive("draws").derive(2);
    Context part = Context.seeded(7).inPart(3).derive("draws").derive(2);

    assertNotEquals(whole.seed(), part.seed());
    assertNotEquals(part.seed(), Context.seeded(7).inPart(4).derive("draws").derive(2).seed());
    assertEquals(whole.seed(), part.acrossParts().seed());
    assertEquals(whole.seed(), whole.acrossParts().seed());
    assertEquals(whole.seed(), Context.seeded(7).inPart(0).derive("draws").derive(2).seed());
  }
}
