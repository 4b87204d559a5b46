package io.putback.methods.auto;

import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.State;
import io.putback.api.Table;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The members with each column's weights: all that {@code auto} needs for new rows.
 *
 * @param leftOut the members that failed in training
 */
record WeightedMembers(FittedMembers fitted, double[][] weights, BitSet leftOut)
    implements FittedImputer {
  static WeightedMembers restore(State state, Catalogue catalogue, Context context) {
    return new WeightedMembers(
        new FittedMembers(state, catalogue, context),
        state.get("weights", double[][].class),
        BitSet.valueOf(state.get("left out", long[].class)));
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    return Optional.of(
        fitted.save(context).with("weights", weights).with("left out", leftOut.toLongArray()));
  }

  @Override
  public Fills fill(Table table, Context context) {
    List<MemberFills> guesses = fitted.ask(table, context);
    failures(fitted, guesses, leftOut, context);
    return mix(table, guesses, row -> weights, context);
  }

  /** The members that newly failed, each with a warning. */
  static BitSet failures(
      FittedMembers fitted, List<MemberFills> guesses, BitSet leftOut, Context context) {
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

  Fills mix(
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
