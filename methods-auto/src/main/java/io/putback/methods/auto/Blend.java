package io.putback.methods.auto;

import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.PutBack;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.folds.Fold;
import io.putback.methods.auto.WeightedMembers.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A fitted {@code auto}: the members and each column's weights. */
final class Blend implements FittedImputer {
  private final Subset learned;

  private final List<FoldPredictions> folds;

  private final StackingWeights stacking;
  private final LinkShares links;
  private final WeightedMembers weighted;
  private final Fills ofTraining;

  /** The members were fitted on the {@code learned} rows. */
  Blend(Subset learned, FittedMembers fitted, List<FoldPredictions> folds, Context context) {
    this.learned = learned;

    this.folds = folds;
    Table training = fitted.training();
    List<MemberFills> guesses = fitted.ask(training, context);
    BitSet leftOut = WeightedMembers.failures(fitted, guesses, new BitSet(), context);
    folds.forEach(
        fold -> leftOut.or(WeightedMembers.failures(fitted, fold.guesses(), leftOut, context)));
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
    double[][] weights = stacking.weights(group -> true);
    links = new LinkShares(training, folds, weights);
    double[] shares = links.shares(group -> true);
    Linkage linkage =
        Arrays.stream(shares).anyMatch(share -> share > 0)
            ? Linkage.learn(training, j -> shares[j] > 0, context.derive("linkage"))
            : Linkage.NONE;
    weighted = new WeightedMembers(fitted, new Weights(weights, shares), leftOut, linkage);
    ofTraining = weighted.mix(training, guesses, linkage, row -> weighted.weights(), context);
  }

  @Override
  public Fills fill(Table table, Context context) {
    return table.equals(learned.whole())
        ? learned.extend(ofTraining, rows -> weighted.fill(rows, context))
        : weighted.fill(table, context);
  }

  /** Each held-out row is blended with weights that were learned without it. */
  @Override
  public List<PutBack> putBacks() {
    Context alone = Context.seeded(0).withThreads(1);
    List<Weights> without =
        IntStream.range(0, StackingWeights.GROUPS)
            .mapToObj(
                left ->
                    new Weights(
                        stacking.weights(group -> group != left),
                        links.shares(group -> group != left)))
            .toList();
    List<PutBack> putBacks = new ArrayList<>();
    for (FoldPredictions answers : folds) {
      Fold fold = answers.fold();
      int[] groups = answers.groups();
      Fills blended =
          weighted.mix(
              fold.queries(),
              answers.guesses(),
              answers.linkage(),
              row -> without.get(groups[row]),
              alone);
      putBacks.add(fold.answer(blended));
    }
    return putBacks;
  }

  @Override
  public Map<String, Double> blend(String column) {
    return weighted.blend(column);
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    return weighted.save(draws, context);
  }
}
