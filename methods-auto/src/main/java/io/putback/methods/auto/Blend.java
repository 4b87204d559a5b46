package io.putback.methods.auto;

import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.PutBack;
import io.putback.api.Table;
import io.putback.kernels.folds.Fold;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A fitted {@code auto}: the members and each column's weights. */
final class Blend implements FittedImputer {
  private final Subset learned;
  private final FittedMembers fitted;
  private final List<FoldPredictions> folds;
  private final BitSet leftOut = new BitSet();
  private final StackingWeights stacking;
  private final double[][] weights;
  private final Fills ofTraining;

  /** The members were fitted on the {@code learned} rows. */
  Blend(Subset learned, FittedMembers fitted, List<FoldPredictions> folds, Context context) {
    this.learned = learned;
    this.fitted = fitted;
    this.folds = folds;
    Table training = fitted.training();
    List<MemberFills> guesses = fitted.ask(training, context);
    leftOut.or(failures(guesses, context));
    folds.forEach(fold -> leftOut.or(failures(fold.guesses(), context)));
    if (leftOut.cardinality() == guesses.size()) {
      throw new DataException(
          "auto has no member that can fill this table; the warnings say why. Choose other members, or another method.");
    }
    stacking =
        new StackingWeights(
            training,
            folds,
            IntStream.range(0, guesses.size()).filter(m -> !leftOut.get(m)).toArray(),
            guesses.size(),
            context);
    weights = stacking.weights(group -> true);
    ofTraining = mix(training, guesses, row -> weights, context);
  }

  /** The members that newly failed, each with a warning. */
  private BitSet failures(List<MemberFills> guesses, Context context) {
    BitSet failed = new BitSet();
    for (int m = 0; m < guesses.size(); m++) {
      if (guesses.get(m).fills() == null && !leftOut.get(m)) {
        failed.set(m);
        context.warn(
            "auto left out "
                + fitted.members().get(m).name()
                + ", which failed: "
                + guesses.get(m).failure());
      }
    }
    return failed;
  }

  @Override
  public Fills fill(Table table, Context context) {
    return table.equals(learned.whole())
        ? learned.extend(ofTraining, rows -> fillNew(rows, context))
        : fillNew(table, context);
  }

  private Fills fillNew(Table table, Context context) {
    List<MemberFills> guesses = fitted.ask(table, context);
    failures(guesses, context);
    return mix(table, guesses, row -> weights, context);
  }

  private Fills mix(
      Table table, List<MemberFills> all, IntFunction<double[][]> weightsOfRow, Context context) {
    List<MemberFills> guesses =
        IntStream.range(0, all.size())
            .mapToObj(m -> leftOut.get(m) ? new MemberFills(null, "") : all.get(m))
            .toList();
    Fills.Builder fills = Fills.of(table);
    context.forEach(
        table.columnCount(),
        j -> {
          for (int row : table.column(j).missingRows()) {
            WeightedMean.of(guesses, weightsOfRow.apply(row)[j], row, j)
                .ifPresent(mix -> mix.write(table, row, j, fills));
          }
        });
    return fills.build();
  }

  /** Each held-out row is blended with weights that were learned without it. */
  @Override
  public List<PutBack> putBacks() {
    Context alone = Context.seeded(0).withThreads(1);
    List<double[][]> without =
        IntStream.range(0, StackingWeights.GROUPS)
            .mapToObj(left -> stacking.weights(group -> group != left))
            .toList();
    List<PutBack> putBacks = new ArrayList<>();
    for (FoldPredictions answers : folds) {
      Fold fold = answers.fold();
      int[] groups = StackingWeights.groups(fold);
      Fills blended =
          mix(fold.queries(), answers.guesses(), row -> without.get(groups[row]), alone);
      putBacks.add(fold.answer(blended));
    }
    return putBacks;
  }

  @Override
  public Map<String, Double> blend(String column) {
    Map<String, Double> shares = new LinkedHashMap<>();
    List<String> names = fitted.names();
    for (int m = 0; m < names.size() && fitted.training().has(column); m++) {
      if (!leftOut.get(m)) {
        shares.merge(names.get(m), weights[fitted.training().indexOf(column)][m], Double::sum);
      }
    }
    return shares;
  }
}
