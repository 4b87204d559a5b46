package io.putback.cli.study;

import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.cli.shell.Terminal;
import io.putback.evaluation.experiment.Experiment;
import io.putback.evaluation.experiment.Replicate;
import io.putback.evaluation.experiment.Results;
import io.putback.evaluation.experiment.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a study so that, if it is interrupted, the same command carries on where it stopped. */
record Resumption(Terminal terminal, Context context) {
  /** A named checkpoint is kept for good; the one in the cache only until the study ends. */
  Results run(Study study, Catalogue catalogue, @Nullable Path named) {
    Experiment experiment = Experiment.of(study, catalogue);
    String program = ProgramDigest.of(catalogue);
    ReplicateLines lines = new ReplicateLines(study, program);
    Optional<Checkpoint> opened =
        named == null
            ? cached(
                study.fingerprint().substring(0, 20) + "-" + program.substring(0, 12) + ".jsonl",
                lines)
            : Optional.of(Checkpoint.open(named, lines, context));
    if (opened.isEmpty()) {
      return experiment.run(context);
    }
    try (Checkpoint checkpoint = opened.get()) {
      long done =
          checkpoint.finished().stream()
              .mapToInt(Replicate::index)
              .filter(index -> index < study.replicates())
              .distinct()
              .count();
      if (!checkpoint.isOwn()) {
        return ofAnotherBuild(study, checkpoint, done);
      }
      if (done > 0) {
        terminal.say(
            "Resuming with " + done + " of " + study.replicates() + " replicates finished.\n");
      }
      boolean spent = false;
      try {
        Results results = experiment.run(context, checkpoint.finished(), checkpoint::add);
        spent = done == checkpoint.finished().size();
        return results;
      } catch (OptionException refusal) {
        // The same study would be refused again.
        spent = true;
        throw refusal;
      } finally {
        if (spent && named == null) {
          checkpoint.discard();
        }
      }
    }
  }

  /** Two builds may score a method differently, so nothing is added to another build's figures. */
  private static Results ofAnotherBuild(Study study, Checkpoint checkpoint, long done) {
    String origin =
        checkpoint.path() + " was written by another build of putback or with other plugins";
    if (done == 0) {
      throw new DataException(
          origin + ", and holds none of these replicates; give --checkpoint a new file.");
    }
    Results kept = Results.of(study, checkpoint.finished());
    String warning =
        origin
            + ". These results are its "
            + done
            + " of "
            + study.replicates()
            + " replicates, and none was run now; to run this build, give --checkpoint a new file.";
    return new Results(
        study,
        kept.replicates(),
        kept.comparisons(),
        Stream.concat(Stream.of(warning), kept.warnings().stream()).toList());
  }

  private Optional<Checkpoint> cached(String name, ReplicateLines lines) {
    Path folder =
        Optional.ofNullable(System.getenv("XDG_CACHE_HOME"))
            .map(Path::of)
            .filter(Path::isAbsolute)
            .or(
                () ->
                    Optional.ofNullable(System.getenv("HOME")).map(home -> Path.of(home, ".cache")))
            .orElse(Path.of(System.getProperty("user.home"), ".cache"))
            .resolve("putback");
    try {
      return Optional.of(
          Checkpoint.open(Files.createDirectories(folder).resolve(name), lines, context));
    } catch (IOException | DataException e) {
      context.warn(
          "This run cannot be resumed, because "
              + folder.resolve(name)
              + " is in use or cannot be written; name another file with --checkpoint.");
      return Optional.empty();
    }
  }
}
