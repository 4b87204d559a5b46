package io.putback.web.view;

import io.putback.api.DataException;
import io.putback.web.http.Refusal;
import io.putback.web.session.Download;
import io.putback.web.session.Draft;
import io.putback.web.session.Upload;
import io.putback.web.session.Work;
import io.putback.workflow.FilledFile;
import io.putback.workflow.Workflow;
import io.putback.workflow.recipe.Recipe;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The files to take away. */
public final class Downloads implements AutoCloseable {
  /**
   * The endings that a filled file keeps. A path on disk ends in one of these, and no other text.
   */
  private static final List<String> ENDINGS =
      Stream.of("csv", "tsv", "tab", "txt", "dat", "arff", "xlsx", "xlsm", "parquet", "dta", "sav")
          .flatMap(extension -> Stream.of("." + extension, "." + extension + ".gz"))
          .toList();

  private final Commands commands;
  private boolean closed;

  public Downloads(Commands commands) {
    this.commands = commands;
  }

  public Download of(String kind, Work work) {
    Optional<Download> prepared = work.prepared(kind);
    if (prepared.isPresent()) {
      return prepared.get();
    }
    Upload upload = work.draft().open().upload();
    FilledFile filled =
        work.fill().orElseThrow(() -> Refusal.conflict("Fill the table first.")).file();
    String command = fillCommand(commands, work.draft());
    return switch (kind) {
      case "filled" ->
          new Download(filledName(upload), written(ending(upload), filled::write), command);
      case "report" -> text(stem(upload) + "-report.html", filled.report(upload.name(), command));
      case "recipe" -> text(stem(upload) + "-recipe.toml", filled.savedRecipe());
      default -> throw Refusal.notFound();
    };
  }

  /** Several imputations, in long form. */
  public Download imputations(Draft draft, Recipe recipe, Workflow workflow) {
    Upload upload = draft.open().upload();
    String name = stem(upload) + "-imputations.csv";
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    workflow.fill(draft.file()).write(bytes);
    return new Download(
        name, bytes.toByteArray(), commands.impute(upload, recipe, "-o", Commands.path(name)));
  }

  /** Learns all that a saved model needs. */
  public Download model(Draft draft, Recipe recipe, Workflow workflow) {
    Upload upload = draft.open().upload();
    String name = stem(upload) + ".putback";
    return new Download(
        name,
        workflow.train(draft.file()).toBytes(),
        commands.impute(
            upload,
            recipe,
            "-o",
            Commands.path(filledName(upload)),
            "--save-model",
            Commands.path(name)));
  }

  static String fillCommand(Commands commands, Draft draft) {
    Upload upload = draft.open().upload();
    return commands.impute(upload, draft.recipe(), "-o", Commands.path(filledName(upload)));
  }

  static String filledName(Upload upload) {
    return stem(upload) + "-filled" + ending(upload);
  }

  private static Download text(String name, String text) {
    return new Download(name, text.getBytes(StandardCharsets.UTF_8), "");
  }

  private static String stem(Upload upload) {
    return upload.name().replaceFirst("(?i)(?<=.)\\.\\w{1,8}(\\.gz)?$", "");
  }

  /** The upload's own format if putback writes it, and CSV if not. */
  private static String ending(Upload upload) {
    String name = upload.name().toLowerCase(Locale.ROOT);
    return ENDINGS.stream().filter(name::endsWith).findFirst().orElse(".csv");
  }

  /** A format is chosen by a path, so the file passes through a private folder for a moment. */
  private synchronized byte[] written(String ending, Consumer<Path> writer) {
    if (closed) {
      throw Refusal.conflict("putback is stopping.");
    }
    try {
      Path folder = Files.createTempDirectory("putback-page-");
      Path file = folder.resolve("download" + ending);
      try {
        writer.accept(file);
        return Files.readAllBytes(file);
      } finally {
        Files.deleteIfExists(file);
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new DataException("Cannot use the temporary folder: " + e.getMessage() + ".", e);
    }
  }

  /** Waits until no file is on disk, and lets no other be made. */
  @Override
  public synchronized void close() {
    closed = true;
  }
}
