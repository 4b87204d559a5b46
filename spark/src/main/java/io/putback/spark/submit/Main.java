package io.putback.spark.submit;

import com.google.common.base.Throwables;
import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.api.SettingMentions;
import java.io.PrintWriter;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/**
 * What {@code spark-submit} runs. It exits with 1 if the data is at fault, and with 2 if an option
 * is.
 */
@Command(
    name = "putback-spark",
    description = "Fill tables and run experiments on a Spark cluster.",
    subcommands = {ImputeCommand.class, ExperimentCommand.class})
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Main() {}

  public static void main(String[] args) {
    int code = commandLine().execute(args);
    if (SparkSession.getDefaultSession().isDefined()) {
      SparkSession.getDefaultSession().get().stop();
    }
    // A cluster manager takes any exit from inside the driver for a failure.
    if (code != 0) {
      System.exit(code);
    }
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> report(failure, command.getErr()));
  }

  static SparkSession spark() {
    return SparkSession.builder().getOrCreate();
  }

  /** What a task threw comes wrapped in Spark's own exceptions. */
  private static int report(Exception failure, PrintWriter err) throws Exception {
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      if (cause instanceof OptionException
          || cause instanceof DataException
          || cause instanceof AnalysisException) {
        err.println("putback: " + SettingMentions.asFlags(String.valueOf(cause.getMessage())));
        return cause instanceof OptionException ? 2 : 1;
      }
      if (cause instanceof IllegalArgumentException
          && String.valueOf(cause.getMessage()).contains("CSV header")) {
        err.println(
            "putback: The CSV files must have the same header, with distinct names and none blank. "
                + cause.getMessage());
        return 1;
      }
      if (cause instanceof SparkThrowable spark
          && "MALFORMED_CSV_RECORD".equals(spark.getCondition())) {
        err.println(
            "putback: A row does not have the header's number of cells; check --delimiter, and add --multiline if cells hold line breaks. "
                + cause.getMessage());
        return 1;
      }
    }
    throw failure;
  }
}
