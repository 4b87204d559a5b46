package io.putback.methods.nn;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.coding.Scale;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * Fills each label's 0/1 indicator as a number of its own, then scales them to probabilities
 * (Faisal 2018, 5.3.1).
 */
record DummyModel(Coding coding, FittedImputer numeric) implements FittedImputer {
  /** Each indicator costs a search, so rarer labels share what is left. */
  private static final int MOST_LABELS = 30;

  static DummyModel fit(Table training, Settings settings, Context context) {
    Coding coding = Coding.oneHot(training, Scale.NONE, MOST_LABELS);
    Table coded = Table.ofRows(coding.rows(training));
    return new DummyModel(coding, SelectiveTuner.fit(coded, sources(coding), settings, context));
  }

  static DummyModel restore(State state, Settings settings) {
    Coding coding = state.get("coding", Coding.class);
    return new DummyModel(coding, SelectiveModel.restore(state, sources(coding), settings));
  }

  /** The column behind each slot. */
  private static IntUnaryOperator sources(Coding coding) {
    int[] sources = new int[coding.width()];
    for (int j = 0; coding.start(j) < sources.length; j++) {
      Arrays.fill(sources, coding.start(j), coding.end(j), j);
    }
    return slot -> sources[slot];
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    return numeric.save(draws, context).map(state -> state.with("coding", coding));
  }

  @Override
  public Fills fill(Table table, Context context) {
    Fills.Builder fills = Fills.of(table);
    if (table.rowCount() > 0) {
      Table filled = numeric.fill(Table.ofRows(coding.rows(table)), context).table();
      for (int row = 0; row < table.rowCount(); row++) {
        coding.decode(table, row, filled.row(row), fills);
      }
    }
    return fills.build();
  }
}
