package io.putback.methods.auto;

import io.putback.api.Ability;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Method;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.folds.Fold;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A blend of other methods, with weights for each column: fill = Σ w_m fill_m, with w ≥ 0 and Σ w =
 * 1, and labels blended as probabilities (stacking; Breiman 1996). The weights minimise the error
 * on known cells of held-out rows, which each member has to put back.
 *
 * <p>It costs one fit of every member that the first fold finds useful for each fold, and one more;
 * a long table has one fit in all.
 */
public final class Auto implements Imputer {
  private static final Parameter<List<Method>> MEMBERS =
      Parameter.methods(
          "members",
          "the methods to blend, in order; one that can refine starts from those before it");
  private static final Parameter<Effort> EFFORT =
      Parameter.choice("effort", "how much work to do, for the table's size", Effort.class)
          .withDefault("normal");

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public String summary() {
    return "a blend of methods for each column, chosen by putting known cells back";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(MEMBERS, EFFORT);
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS, Ability.SERIES);
  }

  @Override
  public FittedImputer fit(Table table, Settings settings, Context context) {
    Effort effort = settings.get(EFFORT);
    if (context.roles().columns().stream().anyMatch(table::has)) {
      return SeriesBlend.fit(table, seriesMembers(table, settings, context), effort, context);
    }
    Subset sample =
        Subset.sample(table, effort.mostRows(), context.derive("rows").random()).withoutRepeats();
    Table training = sample.table();
    Optional<List<Method>> named = settings.find(MEMBERS);
    List<Method> members =
        named.orElseGet(() -> effort.members(training, settings.catalogue(), context));
    Pilot prior =
        named.isPresent()
            ? Pilot.none(members.size())
            : Pilot.prior(members, training.columnCount());
    List<Fold> folds = effort.folds(training, context.derive("folds"));
    if (effort.fitsOnce(training) && folds.size() == 1) {
      return fitOnce(sample, members, prior, folds.get(0), context);
    }
    List<Method> lighter =
        named.orElseGet(() -> effort.foldMembers(training, settings.catalogue(), context.silent()));
    Pilot pilot = prior;
    List<FoldPredictions> answers = new ArrayList<>();
    // Named members are all fitted, so that a bad option of any is an error.
    if (named.isEmpty() && effort != Effort.BEST && !folds.isEmpty()) {
      context.listener().progress("auto", 0, folds.size());
      FoldPredictions first = predict(folds, 0, lighter, prior, context);
      pilot = Pilot.after(first, training, context).orElse(prior);
      answers.add(first.keep(pilot));
    }
    return finish(sample, training, members, lighter, pilot, folds, answers, context);
  }

  /** Makes the final fit beside those of the folds that have no answers yet. */
  private static Blend finish(
      Subset sample,
      Table training,
      List<Method> members,
      List<Method> lighter,
      Pilot pilot,
      List<Fold> folds,
      List<FoldPredictions> done,
      Context context) {
    FittedMembers[] last = new FittedMembers[1];
    FoldPredictions[] answers = done.toArray(new FoldPredictions[folds.size()]);
    context.forEach(
        "auto",
        folds.size() - done.size() + 1,
        task -> {
          if (task == 0) {
            last[0] =
                new FittedMembers(pilot.keep(members), pilot.starts(), training, true, context);
          } else {
            int fold = done.size() + task - 1;
            answers[fold] = predict(folds, fold, lighter, pilot, context);
          }
        });
    return new Blend(sample, last[0], List.of(answers), context);
  }

  /** A long table hardly misses its held-out rows, so its one fold is also its final fit. */
  private static Blend fitOnce(
      Subset sample, List<Method> members, Pilot prior, Fold fold, Context context) {
    Subset learned = sample.within(fold.trainingRows());
    context.listener().progress("auto", 0, 1);
    FittedMembers only = new FittedMembers(members, prior.starts(), learned.table(), true, context);
    FoldPredictions answers = FoldPredictions.of(fold, only, context.silent().derive(0));
    context.listener().progress("auto", 1, 1);
    return new Blend(learned, only, List.of(answers), context);
  }

  private static FoldPredictions predict(
      List<Fold> folds, int index, List<Method> members, Pilot pilot, Context context) {
    Fold fold = folds.get(index);
    Context quiet = context.silent().derive(index);
    return FoldPredictions.of(
        fold,
        new FittedMembers(pilot.keep(members), pilot.starts(), fold.training(), false, quiet),
        quiet);
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    return SeriesBlend.saved(state)
        ? SeriesBlend.restore(state, settings.catalogue(), context)
        : WeightedMembers.restore(state, settings.catalogue(), context);
  }

  /** One member has to use the roles, for the draws' sake, so one is added if none is named. */
  private static List<Method> seriesMembers(Table table, Settings settings, Context context) {
    Effort effort = settings.get(EFFORT);
    List<Method> named = settings.find(MEMBERS).orElse(List.of());
    if (named.stream().anyMatch(SeriesMembers::usesRoles)) {
      return named;
    }
    return Stream.concat(
            effort.seriesSpecs(table).stream().map(settings.catalogue()::method),
            (named.isEmpty() ? effort.besideSeries(table, settings.catalogue(), context) : named)
                .stream())
        .toList();
  }
}
