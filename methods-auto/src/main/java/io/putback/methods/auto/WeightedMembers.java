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
record WeightedMembers(FittedMembers fitted, Weights weights, BitSet leftOut, Linkage linkage)
    implements FittedImputer {
  /**
   * Each column's weights.
   *
   * @param members those of the members
   * @param links the share of the way that a fill moves toward the linked rows
   */
  record Weights(double[][] members, double[] links) {}

  static WeightedMembers restore(State state, Catalogue catalogue, Context context) {
    double[][] weights = state.get("weights", double[][].class);
    return new WeightedMembers(
        new FittedMembers(state, catalogue, context),
        new Weights(
            weights, state.find("link shares", double[].class).orElse(new double[weights.length])),
        BitSet.valueOf(state.get("left out", long[].class)),
        state
            .find("linkage", State.class)
            .map(part -> part.get("linkage", Linkage.class))
            .orElse(Linkage.NONE));
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    State state =
        fitted
            .save(context)
            .with("weights", weights.members)
            .with("left out", leftOut.toLongArray());
    return Optional.of(
        linkage.columns().isEmpty()
            ? state
            : state
                .with("link shares", weights.links)
                .with(
                    "linkage",
                    State.of("linkage", linkage).withRows(fitted.training().rowCount())));
  }

  @Override
  public Fills fill(Table table, Context context) {
    List<MemberFills> guesses = fitted.ask(table, context);
    failures(fitted, guesses, leftOut, context);
    return mix(table, guesses, linkage, row -> weights, context);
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
      Table table,
      List<MemberFills> all,
      Linkage links,
      IntFunction<Weights> weightsOfRow,
      Context context) {
    List<MemberFills> guesses =
        IntStream.range(0, all.size())
            .mapToObj(m -> leftOut.get(m) ? new MemberFills(null, "") : all.get(m))
            .toList();
    Fills.Builder fills = Fills.of(table);
    context.forEach(
        table.columnCount(),
        j -> {
          for (int row : table.column(j).missingRows()) {
            Weights own = weightsOfRow.apply(row);
            WeightedMean.of(guesses, own.members[j], row, j)
                .ifPresent(
                    mix ->
                        links
                            .improve(mix, table, row, j, own.links[j])
                            .write(table, row, j, fills));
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
        shares.merge(
            names.get(m), weights.members[fitted.training().indexOf(column)][m], Double::sum);
      }
    }
    return shares;
  }
}
