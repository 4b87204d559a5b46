package io.putback.methods.auto;

import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.api.Imputer;
import io.putback.api.Method;
import io.putback.api.Provider;
import io.putback.api.Table;
import io.putback.evaluation.Fold;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** How much work {@code auto} does. It follows from the table's size, never from the clock. */
enum Effort {
  FAST(20_000, 150, 3, 1500),
  NORMAL(100_000, 800, 10, 10_000),
  BEST(400_000, 3000, 10, 50_000);

  private static final int MOST_HELD_OUT = 3000;

  private final int mostRows;
  private final int wantedRows;
  private final int mostFolds;
  private final int longRows;

  Effort(int mostRows, int wantedRows, int mostFolds, int longRows) {
    this.mostRows = mostRows;
    this.wantedRows = wantedRows;
    this.mostFolds = mostFolds;
    this.longRows = longRows;
  }

  /** The most rows to learn from. */
  int mostRows() {
    return mostRows;
  }

  boolean fitsOnce(Table training) {
    return training.rowCount() >= longRows;
  }

  /** Folds of a tenth of the rows, until enough rows have been held out. */
  List<Fold> folds(Table training, Context context) {
    int rows = training.rowCount();
    int rowsEach = Math.min((rows + 9) / 10, MOST_HELD_OUT);
    int count =
        fitsOnce(training) ? 1 : Math.min(mostFolds, (wantedRows + rowsEach - 1) / rowsEach);
    return Fold.plan(training, training, column -> true, count, rowsEach, context);
  }

  /** The usual members, less any whose module is absent. */
  List<Method> members(Table training, Catalogue catalogue, Context context) {
    Set<String> present =
        catalogue.all(Imputer.class).stream().map(Provider::name).collect(Collectors.toSet());
    List<Method> members = new ArrayList<>();
    for (String spec : specs(training)) {
      String name = spec.replaceFirst(":.*", "");
      if (present.contains(name)) {
        members.add(catalogue.method(spec));
      } else {
        context.warn("auto left out " + name + ", whose module is not on the path.");
      }
    }
    return members;
  }

  private List<String> specs(Table training) {
    return List.of(
        "em",
        "wnnsel:cells=2000,k=30,label-weight=0.5,donors=5000",
        "mixture",
        "forest:trees=40,iterations=1",
        "kernel-ridge:iterations=1",
        "regression:iterations=1");
  }
}
