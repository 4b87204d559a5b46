package io.putback.web.session;

import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.api.Listener;
import io.putback.web.http.Refusal;
import io.putback.workflow.Workflow;
import io.putback.workflow.recipe.Recipe;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The user's work. A change that fails leaves it as it was. It is thread-safe. */
public final class Session {
  private final Catalogue catalogue;
  private final Context context;

  /** Held through an edit, which may read the file again. Progress and cancelling do not wait. */
  private final Object editing = new Object();

  private @Nullable Work work;

  public Session(Catalogue catalogue, Context context) {
    this.catalogue = catalogue;
    this.context = context.withListener(new Listener() {});
  }

  public synchronized Optional<Work> current() {
    return Optional.ofNullable(work);
  }

  public Work work() {
    return current().orElseThrow(() -> Refusal.conflict("No table is open."));
  }

  /** Starts afresh on a file, once it has proved readable. */
  public void open(Upload upload, Recipe recipe) {
    synchronized (editing) {
      Draft draft = new Draft(new OpenTable(upload, recipe, context), recipe, catalogue, context);
      synchronized (this) {
        cancel();
        long version = work == null ? 1 : work.version() + 1;
        History history = new History(List.of(recipe), 0);
        work = new Work(version, draft, history, Map.of(), Optional.empty(), Optional.empty());
      }
    }
  }

  /** Changes the recipe, as one step to undo. */
  public Work edit(UnaryOperator<Recipe> change) {
    return move(history -> history.then(change.apply(history.current())));
  }

  /** Undoes or redoes. */
  public void step(int steps) {
    move(history -> history.step(steps));
  }

  private Work move(UnaryOperator<History> change) {
    synchronized (editing) {
      History history = change.apply(work().history());
      Recipe recipe = history.current();
      OpenTable open = work().draft().open().readBy(recipe, context);
      Draft draft = new Draft(open, recipe, catalogue, context);
      synchronized (this) {
        work = work().edited(draft, history);
        return work;
      }
    }
  }

  public void fill() {
    Draft draft = work().draft();
    start(
        Work.FILL,
        draft,
        draft.recipe(),
        workflow -> Fill.of(workflow.fill(draft.file()), draft.open().holes()));
  }

  public void evaluate(Recipe recipe) {
    Draft draft = work().draft();
    start(
        Work.EVALUATION,
        draft,
        recipe,
        workflow -> workflow.assess(draft.open().upload().source()));
  }

  /** What makes a file to take away. */
  public interface Maker {
    Download make(Draft draft, Recipe recipe, Workflow workflow);
  }

  /** Makes a file that takes a run of its own. */
  public void prepare(String kind, Recipe recipe, Maker maker) {
    Draft draft = work().draft();
    start(kind, draft, recipe, workflow -> maker.make(draft, recipe, workflow));
  }

  /** Tells the running task to stop, and forgets it at once. */
  public synchronized void cancel() {
    if (work != null) {
      work.task().ifPresent(Task::cancel);
      work = work.running(Optional.empty());
    }
  }

  private synchronized void start(
      String kind, Draft draft, Recipe recipe, Function<Workflow, Object> job) {
    if (work().task().isPresent() || !work().draft().equals(draft)) {
      throw Refusal.conflict("Another run is under way; wait for it, or cancel it.");
    }
    Task task = new Task(kind);
    work = work().running(Optional.of(task));
    Runnable run =
        () -> {
          try {
            Object value = job.apply(Workflow.of(recipe, catalogue, context.withListener(task)));
            end(task, now -> now.finished(kind, new Work.Result(draft.recipe(), recipe, value)));
          } catch (RuntimeException
              | OutOfMemoryError
              | LinkageError
              | StackOverflowError failure) {
            end(task, now -> now.failed(new Work.Failure(kind, Problem.sentence(failure))));
          }
        };
    Thread thread = new Thread(run, "putback " + kind);
    thread.setDaemon(true);
    thread.start();
  }

  private synchronized void end(Task task, UnaryOperator<Work> change) {
    if (!task.cancelled()) {
      work = change.apply(work());
    }
  }
}
