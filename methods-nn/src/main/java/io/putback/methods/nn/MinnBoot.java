package io.putback.methods.nn;

import io.putback.api.Ability;
import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/**
 * Multiple imputation by {@code wnnsel}, tuned once; each draw takes its donors and associations
 * from a bootstrap sample of the training rows (Faisal 2018, 9.3.2), and a label by its
 * probability. The best guess is that of {@code wnnsel}, and a draw costs about as much.
 */
public final class MinnBoot implements Imputer {

  @Override
  public String name() {
    return "minn-boot";
  }

  @Override
  public String summary() {
    return "multiple imputation by wnnsel on bootstrap samples of the rows";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return WnnSel.SHARED;
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS, Ability.DRAWS);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    return new Model(SelectiveTuner.fit(training, settings, context));
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    return new Model(SelectiveModel.restore(state, IntUnaryOperator.identity(), settings));
  }

  private record Model(SelectiveModel tuned) implements FittedImputer {
    @Override
    public Optional<State> save(boolean draws, Context context) {
      return tuned.save(draws, context);
    }

    @Override
    public Fills fill(Table table, Context context) {
      return tuned.fill(table, context);
    }

    @Override
    public Fills draw(Table table, Context context) {
      DonorPool donors = tuned.evidence().donors();
      Table sample =
          donors.table().rows(donors.resample(context.acrossParts().derive("bootstrap").random()));
      Fills guesses = tuned.on(tuned.evidence().holding(sample, context)).fill(table, context);
      return ResidualDraws.around(
          guesses,
          table,
          Cells.holes(table),
          sample,
          Collections.nCopies(table.columnCount(), new double[0]),
          context);
    }
  }
}
