package io.putback.cli.shell;

import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.formats.TableFile;
import io.putback.workflow.TableSource;
import io.putback.workflow.recipe.Recipe;

/** One run of the command line. A command reaches it as its {@code @ParentCommand}. */
public interface Invocation {
  CommonOptions options();

  Terminal terminal();

  /** The settings that were given as flags. */
  Recipe typed();

  /** Reads a file, or standard input for "-", and shows the warnings about it. */
  default TableFile read(String pathOrDash) {
    return TableSource.named(pathOrDash).read(typed().readOptions(), context());
  }

  /** The built-in providers and those of {@code --plugins}. Each call loads them anew. */
  default Catalogue catalogue() {
    return options().catalogue();
  }

  /** The run's seed and threads, with warnings and progress going to the terminal. */
  default Context context() {
    return options().context().withListener(terminal().listener());
  }
}
