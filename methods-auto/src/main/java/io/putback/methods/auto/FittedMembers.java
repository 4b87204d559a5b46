package io.putback.methods.auto;

import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.PartialFiller;
import io.putback.kernels.folds.Fold;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The members, fitted in order on one table. One that can refine starts from a mean of those before
 * it.
 */
final class FittedMembers {
  private final List<Method> members;
  private final Table training;

  /** For each member, by column, the weights of those before it in its start; or empty. */
  private final List<double[][]> starts;

  private final List<Optional<FittedImputer>> fitted = new ArrayList<>();
  private final List<MemberFills> ofTraining = new ArrayList<>();

  /** The guesses so far on each table that is being filled, so that a start costs nothing. */
  private final Map<Table, List<MemberFills>> underway =
      Collections.synchronizedMap(new IdentityHashMap<>());

  /**
   * A bad option is an error in the final fit. In a fold's it may only name a column that those
   * rows lack.
   */
  FittedMembers(List<Method> members, Table training, boolean isFinal, Context context) {
    this(members, List.of(), training, isFinal, context);
  }

  FittedMembers(
      List<Method> members,
      List<double[][]> starts,
      Table training,
      boolean isFinal,
      Context context) {
    this.starts = starts;
    this.members = members;
    this.training = training;
    for (int m = 0; m < members.size(); m++) {
      Context own = own(m, context);
      try {
        boolean started = ofTraining.stream().anyMatch(guess -> guess.fills() != null);
        FittedImputer imputer =
            started
                ? members.get(m).refine(training, new Start(m), own)
                : members.get(m).fit(training, own);
        // Nothing starts from a fold's last member.
        if (isFinal || m + 1 < members.size()) {
          ofTraining.add(new MemberFills(imputer.fill(training, own), ""));
        }
        fitted.add(Optional.of(imputer));
      } catch (CancellationException stop) {
        throw stop;
      } catch (RuntimeException | LinkageError failure) {
        if (isFinal && failure instanceof OptionException bad) {
          throw bad;
        }
        ofTraining.add(MemberFills.failed(failure));
        fitted.add(Optional.empty());
      }
    }
  }

  /** The members that were {@link #save saved}; their {@link #training} table has no rows. */
  FittedMembers(State state, Catalogue catalogue, Context context) {
    List<State> saved = state.list("members", State.class);
    members =
        saved.stream().map(member -> catalogue.method(member.get("spec", String.class))).toList();
    training = state.get("columns", Table.class);
    starts = state.has("starts") ? state.list("starts", double[][].class) : List.of();
    for (int m = 0; m < members.size(); m++) {
      Method member = members.get(m);
      Context own = own(m, context);
      Start start = new Start(m);
      boolean started = fitted.stream().anyMatch(Optional::isPresent);
      fitted.add(
          saved
              .get(m)
              .find("fit", State.class)
              .map(fit -> started ? member.restore(fit, start, own) : member.restore(fit, own)));
      ofTraining.add(new MemberFills(null, saved.get(m).get("failure", String.class)));
    }
  }

  /** With each member's spec, so that a later release's choice of members changes nothing. */
  State save(Context context) {
    return State.of("columns", training.rows())
        .with("starts", starts)
        .with(
            "members",
            context.map(
                members.size(),
                m -> {
                  State member =
                      State.of("spec", members.get(m).name())
                          .with("failure", ofTraining.get(m).failure());
                  return fitted
                      .get(m)
                      .map(
                          fit -> member.with("fit", fit.save(false, own(m, context)).orElseThrow()))
                      .orElse(member);
                }));
  }

  private Context own(int member, Context context) {
    return context.derive("member").derive(member).scoped(names().get(member));
  }

  List<Method> members() {
    return members;
  }

  /** The members' names, without their settings. */
  List<String> names() {
    return members.stream().map(member -> member.name().replaceFirst(":.*", "")).toList();
  }

  Table training() {
    return training;
  }

  /** Answers a fold's questions; these members were fitted on its training rows. */
  List<MemberFills> answer(Fold fold, Context context) {
    // Only the last member can skip holes, and only if another has filled them.
    boolean skips =
        fitted.subList(0, Math.max(0, fitted.size() - 1)).stream().anyMatch(Optional::isPresent);
    return ask(fold.queries(), members.size(), skips ? fold.wanted() : null, context);
  }

  /** Every member's fills of a table. */
  List<MemberFills> ask(Table table, Context context) {
    return ask(table, members.size(), context);
  }

  /** The fills of the first members. */
  List<MemberFills> ask(Table table, int count, Context context) {
    return ask(table, count, null, context);
  }

  private List<MemberFills> ask(Table table, int count, @Nullable Cells ofLast, Context context) {
    List<MemberFills> known =
        table.equals(training) ? ofTraining : underway.getOrDefault(table, List.of());
    if (known.size() >= count) {
      return List.copyOf(known.subList(0, count));
    }
    List<MemberFills> guesses = new ArrayList<>(known);
    try {
      for (int m = known.size(); m < count; m++) {
        underway.put(table, List.copyOf(guesses));
        guesses.add(guess(m, table, m + 1 == count ? ofLast : null, context));
      }
    } finally {
      underway.remove(table);
    }
    return guesses;
  }

  private MemberFills guess(int member, Table table, @Nullable Cells wanted, Context context) {
    if (fitted.get(member).isEmpty()) {
      return ofTraining.get(member);
    }
    FittedImputer imputer = fitted.get(member).get();
    Context own = own(member, context);
    try {
      return new MemberFills(
          wanted == null
              ? imputer.fill(table, own)
              : PartialFiller.fill(imputer, table, wanted, own),
          "");
    } catch (CancellationException stop) {
      throw stop;
    } catch (RuntimeException | LinkageError failure) {
      return MemberFills.failed(failure);
    }
  }

  /**
   * A mean of the first members. Unless its weights were learned, the later count for more: they
   * have improved on the earlier.
   */
  private final class Start implements FittedImputer {
    private final int count;

    Start(int count) {
      this.count = count;
    }

    @Override
    public Fills fill(Table table, Context context) {
      double[] usual =
          IntStream.rangeClosed(1, count).mapToDouble(place -> place * place).toArray();
      // A fold may lack a sparse column, which its members then leave out.
      Table whole = table.columnCount() == training.columnCount() ? table : widen(table);
      List<MemberFills> guesses = ask(whole, count, context.silent());
      Fills.Builder fills = Fills.of(table);
      context.forEach(
          table.columnCount(),
          j -> {
            int from = whole.indexOf(table.column(j).name());
            double[] weights = starts.isEmpty() ? usual : starts.get(count)[from];
            for (int row : table.column(j).missingRows()) {
              WeightedMean.of(guesses, weights, row, from)
                  .ifPresent(mix -> mix.write(table, row, j, fills));
            }
          });
      return fills.build();
    }

    private Table widen(Table table) {
      double[] holes = new double[table.rowCount()];
      Arrays.fill(holes, Double.NaN);
      return Table.of(
          training.columns().stream()
              .map(
                  column ->
                      table.has(column.name())
                          ? table.column(column.name())
                          : column.withValues(holes))
              .toList());
    }

    @Override
    public Map<String, Double> importances(String column) {
      return IntStream.range(0, count)
          .mapToObj(m -> fitted.get(count - 1 - m))
          .flatMap(Optional::stream)
          .map(imputer -> imputer.importances(column))
          .filter(shares -> !shares.isEmpty())
          .findFirst()
          .orElse(Map.of());
    }
  }
}
