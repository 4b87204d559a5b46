package io.putback.web.session;

import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.formats.TableFile;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Recipe;
import java.util.Objects;
import java.util.Optional;

/** A table with a recipe that is known to suit it. */
public final class Draft {
  private final OpenTable open;
  private final Recipe recipe;
  private final Lazy<Findings> findings;

  /** Refuses a recipe that a fill would refuse, so that the message appears beside its cause. */
  Draft(OpenTable open, Recipe recipe, Catalogue catalogue, Context context) {
    this.open = open;
    this.recipe = recipe;
    Context seeded = context.withSeed(recipe.get(FillSettings.SEED).orElse(context.seed()));
    findings =
        new Lazy<>(
            () ->
                open.remember(
                    Findings.of(recipe.pipeline(catalogue), open.file().table(), seeded)));
    // With nothing to refuse, a new file's first rows need not wait for the search.
    if (!recipe.arguments(FillSettings.all()).isEmpty()) {
      search();
    }
  }

  /** Looks for rules, a time and a unit, unless that has been done. */
  public void search() {
    Objects.requireNonNull(findings.get());
  }

  /** Empty until the search has ended. */
  public Optional<Findings> findings() {
    return findings.ifReady();
  }

  public OpenTable open() {
    return open;
  }

  public Recipe recipe() {
    return recipe;
  }

  public TableFile file() {
    return open.file();
  }

  public Table table() {
    return file().table();
  }
}
