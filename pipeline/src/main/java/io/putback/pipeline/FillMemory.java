package io.putback.pipeline;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.Table;
import io.putback.api.internal.FillMode;
import io.putback.api.internal.ForwardingImputer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The last fit and its fills of the training table, for pipelines that differ only in a shift. */
final class FillMemory {
  private @Nullable Remembered last;

  private record Call(FillMode mode, long seed) {}

  private record Remembered(FittedImputer inner, Table training, long seed, Map<Call, Fills> fills)
      implements ForwardingImputer {
    @Override
    public Fills apply(FillMode mode, Table table, Context context) {
      if (!table.equals(training)) {
        return mode.apply(inner, table, context);
      }
      // Not computeIfAbsent, whose lock would hold up the other completions.
      Call call = new Call(mode, context.seed());
      Fills found = fills.get(call);
      if (found == null) {
        found = mode.apply(inner, table, context);
        fills.put(call, found);
      }
      return found;
    }
  }

  Method around(Method method) {
    return (training, context) -> fit(method, training, context);
  }

  private synchronized FittedImputer fit(Method method, Table training, Context context) {
    if (last == null || last.seed != context.seed() || !last.training.equals(training)) {
      last =
          new Remembered(
              method.fit(training, context), training, context.seed(), new ConcurrentHashMap<>());
    }
    return last;
  }
}
