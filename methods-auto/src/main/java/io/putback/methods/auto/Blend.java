package io.putback.methods.auto;

import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.PutBack;
import io.putback.api.Table;
import io.putback.evaluation.estimate.Fold;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A fitted {@code auto}: the members, each column's weights, and the table's linear relations. */
final class Blend implements FittedImputer {
  private final Subset learned;
  private final Panel panel;
  private final List<Rehearsal> rehearsals;
  private final BitSet leftOut = new BitSet();
  private final Misses misses;
  private final double[][] weights;
  private final double[] variances;
  private final List<Relation> relations;
  private final Fills ofTraining;

  /** The panel was fitted on the {@code learned} rows. */
  Blend(Subset learned, Panel panel, List<Rehearsal> rehearsals, Context context) {
    this.learned = learned;
    this.panel = panel;
    this.rehearsals = rehearsals;
    Table training = panel.training();
    List<Opinion> opinions = panel.ask(training, context);
    leftOut.or(failures(opinions, context));
    rehearsals.forEach(rehearsal -> leftOut.or(failures(rehearsal.opinions(), context)));
    if (leftOut.cardinality() == opinions.size()) {
      throw new DataException(
          "auto has no member that can fill this table; the warnings say why. Choose other members, or another method.");
    }
    misses =
        new Misses(
            training,
            rehearsals,
            IntStream.range(0, opinions.size()).filter(m -> !leftOut.get(m)).toArray(),
            opinions.size(),
            context);
    weights = misses.weights(group -> true);
    variances = misses.variances(weights);
    Fills blended = mix(training, opinions, row -> weights, context);
    relations = RelationSearch.in(training, blended.table(), context.derive("relations"));
    ofTraining = new Reconciliation(relations, variances).apply(training, blended, context);
    for (Relation relation : relations) {
      context
          .listener()
          .chose(
              relation.variance() == 0 ? "exact linear relations" : "nearly exact linear relations",
              Arrays.stream(relation.columns())
                  .mapToObj(j -> training.column(j).name())
                  .collect(Collectors.joining(", ", "(", ")")));
    }
  }

  /** The members that newly failed, each with a warning. */
  private BitSet failures(List<Opinion> opinions, Context context) {
    BitSet failed = new BitSet();
    for (int m = 0; m < opinions.size(); m++) {
      if (opinions.get(m).fills() == null && !leftOut.get(m)) {
        failed.set(m);
        context.warn(
            "auto left out "
                + panel.members().get(m).name()
                + ", which failed: "
                + opinions.get(m).failure());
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
    List<Opinion> opinions = panel.ask(table, context);
    failures(opinions, context);
    return new Reconciliation(relations, variances)
        .apply(table, mix(table, opinions, row -> weights, context), context);
  }

  private Fills mix(
      Table table, List<Opinion> all, IntFunction<double[][]> weightsOfRow, Context context) {
    List<Opinion> opinions =
        IntStream.range(0, all.size())
            .mapToObj(m -> leftOut.get(m) ? new Opinion(null, "") : all.get(m))
            .toList();
    Fills.Builder fills = Fills.of(table);
    context.forEach(
        table.columnCount(),
        j -> {
          for (int row : table.column(j).missingRows()) {
            Mix.of(opinions, weightsOfRow.apply(row)[j], row, j)
                .ifPresent(mix -> mix.write(table, row, j, fills));
          }
        });
    return fills.build();
  }

  /**
   * Each held-out row is blended with weights, and reconciled with relations, that were learned
   * without it.
   */
  @Override
  public List<PutBack> putBacks() {
    Context alone = Context.seeded(0).withThreads(1);
    List<double[][]> without =
        IntStream.range(0, Misses.GROUPS)
            .mapToObj(left -> misses.weights(group -> group != left))
            .toList();
    List<PutBack> putBacks = new ArrayList<>();
    for (Rehearsal rehearsal : rehearsals) {
      Fold fold = rehearsal.fold();
      int[] groups = Misses.groups(fold);
      Fills blended =
          mix(fold.queries(), rehearsal.opinions(), row -> without.get(groups[row]), alone);
      List<Relation> unseen =
          relations.isEmpty() ? relations : RelationSearch.again(relations, fold.training());
      putBacks.add(
          fold.answer(new Reconciliation(unseen, variances).apply(fold.queries(), blended, alone)));
    }
    return putBacks;
  }

  @Override
  public Map<String, Double> blend(String column) {
    Map<String, Double> shares = new LinkedHashMap<>();
    List<String> names = panel.names();
    for (int m = 0; m < names.size() && panel.training().has(column); m++) {
      if (!leftOut.get(m)) {
        shares.merge(names.get(m), weights[panel.training().indexOf(column)][m], Double::sum);
      }
    }
    return shares;
  }
}
