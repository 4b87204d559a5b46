package io.putback.web.session;

import io.putback.workflow.recipe.Recipe;
import java.util.ArrayList;
import java.util.List;

/** The recipes that undo and redo step through, and the place of the one in force. */
public record History(List<Recipe> recipes, int place) {
  private static final int LONGEST = 200;

  Recipe current() {
    return recipes.get(place);
  }

  /** A new step, which ends what could be redone. */
  History then(Recipe recipe) {
    List<Recipe> kept = new ArrayList<>(recipes.subList(Math.max(0, place - LONGEST), place + 1));
    kept.add(recipe);
    return recipe.equals(current()) ? this : new History(List.copyOf(kept), kept.size() - 1);
  }

  public boolean canStep(int steps) {
    return place + steps >= 0 && place + steps < recipes.size();
  }

  History step(int steps) {
    return canStep(steps) ? new History(recipes, place + steps) : this;
  }
}
