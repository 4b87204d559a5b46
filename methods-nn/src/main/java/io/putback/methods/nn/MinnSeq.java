package io.putback.methods.nn;

import io.putback.api.Ability;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.Fingerprint;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Multiple imputation by {@code wnnsel}, tuned once, with the holes taken in random order and each
 * fill known to the later ones (Faisal 2018, 9.3.1). Only the order varies, so the variance between
 * imputations is far too small. The best guess is that of {@code wnnsel}, and a draw costs about as
 * much.
 */
public final class MinnSeq implements Imputer {
  private static final Parameter<Boolean> BATCHED =
      Parameter.flag(
              "batched",
              "whether a draw takes the holes in 16 batches; false takes them one by one, as the thesis does, and is far slower")
          .withDefault("true");

  @Override
  public String name() {
    return "minn-seq";
  }

  @Override
  public String summary() {
    return "wnnsel in random order; its imputations hardly differ, so its intervals are too narrow: prefer minn-boot";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Stream.concat(WnnSel.SHARED.stream(), Stream.of(BATCHED)).toList();
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS, Ability.DRAWS);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    return new Model(
        Fingerprint.of(training),
        SelectiveTuner.fit(training, settings, context),
        settings.get(BATCHED));
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    return new Model(
        state.get("training", Long.class),
        SelectiveModel.restore(state, IntUnaryOperator.identity(), settings),
        settings.get(BATCHED));
  }

  private record Model(long training, SelectiveModel tuned, boolean batched)
      implements FittedImputer {
    @Override
    public Optional<State> save(boolean draws, Context context) {
      return tuned.save(draws, context).map(state -> state.with("training", training));
    }

    @Override
    public Fills fill(Table table, Context context) {
      return tuned.fill(table, context);
    }

    @Override
    public Fills draw(Table table, Context context) {
      DonorPool donors = tuned.evidence().donors();
      donors.announce(table.missingCount(), context);
      // New rows never become donors, and neither do those outside a sample.
      boolean donates =
          Fingerprint.of(table) == training
              && donors.table().rowCount()
                  == IntStream.range(0, table.rowCount())
                      .filter(row -> !RowHoles.isEmpty(table, row))
                      .count();
      if (!donates) {
        return inOrder(table, context, tuned::fill);
      }
      Table first = tuned.evidence().holding(table, context).completed();
      return inOrder(
          table,
          context,
          (current, wanted, round) ->
              tuned
                  .among(current, CompletedDonors.overlay(current, first))
                  .fill(current, wanted, round));
    }

    private Fills inOrder(Table table, Context context, SequentialFill.Step step) {
      return batched
          ? SequentialFill.fill(table, context, step)
          : SequentialFill.oneByOne(table, context, step);
    }
  }
}
