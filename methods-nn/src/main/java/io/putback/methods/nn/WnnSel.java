package io.putback.methods.nn;

import io.putback.api.Ability;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.association.LabelAssociation;
import io.putback.kernels.coding.Scale;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * Kernel-weighted neighbours under d² = Σ C(r) · difference² / count over shared columns, where r
 * is a column's association with the one being filled, and C is r^power or max(0, r - threshold)
 * (Faisal 2018, 3.3 and chapters 4 to 6). It costs holes × donors × the columns of any weight.
 */
public final class WnnSel implements Imputer {
  static final Parameter<Double> POWER =
      Parameter.number(
          "power",
          "weigh a column by its association to this power; by cross-validation if not given",
          0,
          100);
  static final Parameter<Double> THRESHOLD =
      Parameter.number(
          "threshold",
          "weigh a column by how far its association exceeds this, in place of a power",
          0,
          1);
  static final Parameter<ColumnWeighting.Form> FORM =
      Parameter.choice(
          "form",
          "which of the two is tuned when neither is given; power by default",
          ColumnWeighting.Form.class);
  static final Parameter<Double> LABEL_WEIGHT =
      Parameter.number(
          "label-weight",
          "the weight of label columns, where numeric ones have 1 minus this; by cross-validation if not given",
          0,
          1);
  static final Parameter<LabelAssociation> ASSOCIATION =
      Parameter.choice(
              "association",
              "the measure of association between two label columns",
              LabelAssociation.class)
          .withDefault("cramer");

  static final Parameter<CompletedDonors.Gaps> GAPS =
      Parameter.choice(
              "gaps",
              "a donor's holes are filled by five neighbours before it is compared, then refilled by this method, or skipped as in the thesis",
              CompletedDonors.Gaps.class)
          .withDefault("filled");

  /** Those that the multiple imputers take too. */
  static final List<Parameter<?>> SHARED =
      List.of(
          POWER,
          THRESHOLD,
          FORM,
          NeighbourParameters.BANDWIDTH,
          NeighbourParameters.KERNEL,
          NeighbourParameters.MOST_NEIGHBOURS,
          LABEL_WEIGHT,
          ASSOCIATION,
          GAPS,
          NeighbourParameters.DISTANCE,
          Scale.PARAMETER,
          NeighbourParameters.CELLS,
          NeighbourParameters.DONORS);

  private static final Parameter<Labels> LABELS =
      Parameter.choice(
              "labels",
              "whether a label column is compared whole, or as a 0/1 column for each label",
              Labels.class)
          .withDefault("whole");

  private enum Labels {
    WHOLE,
    DUMMY
  }

  @Override
  public String name() {
    return "wnnsel";
  }

  @Override
  public String summary() {
    return "kernel-weighted neighbours, with columns weighted by their association with the one being filled";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Stream.concat(SHARED.stream(), Stream.of(LABELS)).toList();
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS, Ability.REFINES);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    return settings.get(LABELS) == Labels.DUMMY
        ? DummyModel.fit(training, settings, context)
        : SelectiveTuner.fit(training, settings, context);
  }

  @Override
  public FittedImputer refine(
      Table training, FittedImputer start, Settings settings, Context context) {
    return settings.get(LABELS) == Labels.DUMMY
        ? fit(training, settings, context)
        : SelectiveTuner.refine(
            training, start.fill(training, context.silent()).table(), settings, context);
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    return settings.get(LABELS) == Labels.DUMMY
        ? DummyModel.restore(state, settings)
        : SelectiveModel.restore(state, IntUnaryOperator.identity(), settings);
  }

  static ColumnWeighting.Form form(Settings settings) {
    ColumnWeighting.Form form =
        settings
            .find(FORM)
            .orElse(
                settings.find(THRESHOLD).isPresent()
                    ? ColumnWeighting.Form.THRESHOLD
                    : ColumnWeighting.Form.POWER);
    if (settings.find(form == ColumnWeighting.Form.POWER ? THRESHOLD : POWER).isPresent()) {
      throw new OptionException(
          "Columns are weighted by a power or by a threshold, not both; keep one of 'power', 'threshold' and 'form'.");
    }
    return form;
  }
}
