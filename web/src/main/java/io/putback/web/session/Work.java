package io.putback.web.session;

import io.putback.workflow.recipe.Recipe;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The work on one file, at one moment. It is immutable, so a request sees all of it or none.
 *
 * @param version changes whenever the table, the recipe or a result does
 * @param results the last result of each kind of task
 * @param failure why the last task gave no result, if it failed
 */
public record Work(
    long version,
    Draft draft,
    History history,
    Map<String, Result> results,
    Optional<Task> task,
    Optional<Failure> failure) {
  static final String FILL = "fill";
  static final String EVALUATION = "evaluation";

  /**
   * What a task made.
   *
   * @param basis the page's recipe at the time
   * @param recipe that recipe with the task's own settings
   */
  public record Result(Recipe basis, Recipe recipe, Object value) {}

  /** Why a kind of task failed, in a sentence. */
  public record Failure(String kind, String sentence) {}

  /** The fill of the recipe in force. One of another recipe is kept, for undo to return to. */
  public Optional<Fill> fill() {
    return fresh(FILL, Fill.class);
  }

  public boolean hasStaleFill() {
    return results.containsKey(FILL) && fill().isEmpty();
  }

  /** The last evaluation, which holds a {@code MethodRanking}, whatever was changed since. */
  public Optional<Result> evaluation() {
    return Optional.ofNullable(results.get(EVALUATION));
  }

  /** A file of some kind that was made from the recipe in force. */
  public Optional<Download> prepared(String kind) {
    return fresh(kind, Download.class);
  }

  public boolean isFresh(Result result) {
    return result.basis.equals(draft.recipe());
  }

  /** The result of a kind of task, if it is of the recipe in force. */
  public Optional<Result> fresh(String kind) {
    return Optional.ofNullable(results.get(kind)).filter(this::isFresh);
  }

  private <T> Optional<T> fresh(String kind, Class<T> type) {
    return fresh(kind).map(Result::value).filter(type::isInstance).map(type::cast);
  }

  Work edited(Draft changed, History steps) {
    return new Work(version + 1, changed, steps, results, task, Optional.empty());
  }

  Work running(Optional<Task> next) {
    return new Work(version, draft, history, results, next, Optional.empty());
  }

  Work finished(String kind, Result result) {
    Map<String, Result> more = new HashMap<>(results);
    more.put(kind, result);
    return new Work(version + 1, draft, history, more, Optional.empty(), Optional.empty());
  }

  Work failed(Failure why) {
    return new Work(version, draft, history, results, Optional.empty(), Optional.of(why));
  }
}
