package io.putback.methods.regression.chain;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A finished chain. New rows replay its steps, so a training row gets the same fills alone as it
 * got in the run. Work that only new rows need is done on first use, from the seed of the fit.
 */
final class FittedChain implements FittedImputer {
  private final String name;
  private final ChainedEquations chain;
  private final ChainedEquations.Run run;
  private final long seed;
  private final Map<Integer, ColumnModel> late = new HashMap<>();
  private List<Map<Integer, ColumnModel>> models;
  private @Nullable WorkingTable finished;

  FittedChain(String name, ChainedEquations chain, ChainedEquations.Run run, long seed) {
    this.name = name;
    this.chain = chain;
    this.run = run;
    this.seed = seed;
    this.models = run.models();
  }

  @Override
  public Fills fill(Table table, Context context) {
    if (table.equals(chain.training())) {
      return run.fills();
    }
    WorkingTable data = chain.begin(table, context);
    int[] visits = chain.visits(table);
    for (Map<Integer, ColumnModel> sweep : models(context)) {
      for (int column : visits) {
        context.checkCancelled();
        ColumnModel model = sweep.get(column);
        data.refill(column, model != null ? model : late(column, context), context);
      }
    }
    return data.fills();
  }

  @Override
  public Fills draw(Table table, Context context) {
    return chain.draw(run.fills(), table, context);
  }

  @Override
  public Map<String, Double> importances(String column) {
    if (!chain.training().has(column)) {
      return Map.of();
    }
    int index = chain.training().indexOf(column);
    Map<String, Double> known = run.importances().get(index);
    return known != null ? known : late(index, Context.seeded(seed).withThreads(1)).importances();
  }

  private synchronized List<Map<Integer, ColumnModel>> models(Context caller) {
    if (models.isEmpty()) {
      models = chain.run(name, Long.MAX_VALUE, asFitted(caller)).models();
    }
    return models;
  }

  private synchronized ColumnModel late(int column, Context caller) {
    ColumnModel model = late.get(column);
    if (model == null) {
      if (finished == null) {
        finished = new WorkingTable(chain.training(), run.fills());
      }
      model = chain.learnLate(finished, column, asFitted(caller));
      late.put(column, model);
    }
    return model;
  }

  private Context asFitted(Context caller) {
    return caller.withSeed(seed).silent();
  }
}
