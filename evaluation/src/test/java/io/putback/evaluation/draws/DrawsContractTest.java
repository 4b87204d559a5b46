package io.putback.evaluation.draws;

import io.putback.api.Ability;
import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.testkit.ProviderContract;
import java.util.Set;

/** The shared draws keep an imputer's contract, awkward tables included. */
class DrawsContractTest extends ProviderContract {
  private static final class Drawn implements Imputer {
    @Override
    public String name() {
      return "drawn";
    }

    @Override
    public String summary() {
      return "the average, with the shared draws";
    }

    @Override
    public Set<Ability> abilities() {
      return Set.of(Ability.LABELS, Ability.DRAWS);
    }

    @Override
    public FittedImputer fit(Table training, Settings settings, Context context) {
      return Draws.of(DrawsTest.AVERAGE).fit(training, context);
    }
  }

  @Override
  protected Catalogue catalogue() {
    return Catalogue.empty().with(new Drawn());
  }
}
