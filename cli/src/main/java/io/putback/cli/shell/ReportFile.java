package io.putback.cli.shell;

import io.putback.analysis.profile.Profile;
import io.putback.api.Cells;
import io.putback.api.Table;
import io.putback.evaluation.AssessedMethod;
import io.putback.evaluation.Assessment;
import io.putback.evaluation.experiment.Results;
import io.putback.formats.TableFile;
import io.putback.formats.output.AtomicFile;
import io.putback.pipeline.Imputation;
import io.putback.report.Origin;
import io.putback.report.Report;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes a run's page. It is the one class here that names the report's module. */
public record ReportFile(Path file, String command, List<String> warnings) {
  public void inspect(String in, TableFile read, Profile profile) {
    Table table = read.table();
    Map<String, String> reasons =
        table.names().stream()
            .collect(Collectors.toMap(name -> name, name -> read.typeReason(table.indexOf(name))));
    write(Report.inspect(profile, reasons, origin(in)));
  }

  public void impute(String in, Imputation result, Cells holes, String method) {
    write(Report.impute(result, holes, method, origin(in)));
  }

  public void assess(String in, Assessment assessment, List<AssessedMethod> ranking) {
    write(Report.assess(assessment, ranking, origin(in)));
  }

  public void experiment(String title, Results results) {
    write(
        Report.experiment(
            results,
            new Origin(title.isEmpty() ? "Comparison of methods" : title, command, warnings)));
  }

  private Origin origin(String in) {
    return new Origin(
        in.equals("-") ? "standard input" : String.valueOf(Path.of(in).getFileName()),
        command,
        warnings);
  }

  private void write(String page) {
    AtomicFile.write(file, out -> out.write(page.getBytes(StandardCharsets.UTF_8)));
  }
}
