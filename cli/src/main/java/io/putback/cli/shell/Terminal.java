package io.putback.cli.shell;

import io.putback.api.DataException;
import io.putback.api.Journal;
import io.putback.api.Listener;
import io.putback.api.SettingMentions;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.slf4j.LoggerFactory;

/** The standard streams: results go to output, and everything else to error. */
public final class Terminal {

  private final OutputStream out;
  private final PrintWriter messages;
  private final CommonOptions options;
  private final ProgressLine progress;
  private final Journal journal;

  public Terminal(OutputStream out, OutputStream err, boolean interactive, CommonOptions options) {

    this.out = out;
    this.messages = new PrintWriter(new OutputStreamWriter(err, StandardCharsets.UTF_8), true);
    this.options = options;
    this.progress = new ProgressLine(messages);
    this.journal =
        new Journal(
            new Listener() {
              @Override
              public void warning(String message) {
                progress.clear();
                messages.println("warning: " + printable(SettingMentions.asFlags(message)));
              }

              @Override
              public void chose(String setting, String value) {
                if (options.verbose()) {
                  LoggerFactory.getLogger("io.putback")
                      .info("{}: {}", printable(setting), printable(value));
                }
              }

              @Override
              public void progress(String task, long done, long total) {
                if (interactive && !options.quiet()) {
                  progress.show(task, done, total);
                }
              }
            });
  }

  /**
   * Java can only ask about input and output together, so the launcher says when it knows better.
   */
  @SuppressWarnings(
      "SystemConsoleNull") // Asked only of the Java versions where null has a meaning.
  public static boolean errorIsTerminal() {
    String told = System.getProperty("putback.terminal");
    return told == null
        ? Runtime.version().feature() < 22 && System.console() != null
        : Boolean.parseBoolean(told);
  }

  /** Users' text with nothing in it that a terminal would act on. */
  public static String printable(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return text.replaceAll("\\R|\\t", " ").replaceAll("\\p{Cc}", "?");
      }
    }
    return text;
  }

  /** Standard output as bytes, unbuffered. */
  public OutputStream out() {
    return out;
  }

  public PrintWriter writer() {
    return new PrintWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), true);
  }

  /** Writes a result to standard output. */
  public void print(String text) {
    progress.clear();
    try {
      out.write(text.getBytes(StandardCharsets.UTF_8));
      out.flush();
    } catch (IOException e) {
      throw new DataException("Cannot write to standard output: " + e.getMessage() + ".", e);
    }
  }

  /** Tells the user something on standard error, unless {@code --quiet}. */
  public void say(String text) {
    if (!options.quiet()) {
      messages().print(text);
      messages.flush();
    }
  }

  /** Standard error, clear of any progress bar. */
  public PrintWriter messages() {
    progress.clear();
    return messages;
  }

  /** Shows each warning once, as it comes, and keeps them all. */
  public Journal listener() {
    return journal;
  }
}
