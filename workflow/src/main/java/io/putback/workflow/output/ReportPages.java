package io.putback.workflow.output;

import io.putback.analysis.profile.Profile;
import io.putback.api.Cells;
import io.putback.api.Table;
import io.putback.evaluation.AssessedMethod;
import io.putback.evaluation.Assessment;
import io.putback.evaluation.experiment.Results;
import io.putback.formats.TableFile;
import io.putback.pipeline.Imputation;
import io.putback.pipeline.TableRule;
import io.putback.report.Origin;
import io.putback.report.Report;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A run's report. Only this class names the report's module, so that it loads only on demand. */
public record ReportPages(String title, String command, List<String> warnings) {
  public String inspect(TableFile read, Profile profile, List<TableRule> rules) {
    Table table = read.table();
    Map<String, String> reasons =
        table.names().stream()
            .collect(Collectors.toMap(name -> name, name -> read.typeReason(table.indexOf(name))));
    return Report.inspect(profile, reasons, rules, origin());
  }

  public String impute(Imputation result, Cells holes, String method) {
    return Report.impute(result, holes, method, origin());
  }

  public String assess(Assessment assessment, List<AssessedMethod> ranking) {
    return Report.assess(assessment, ranking, origin());
  }

  public String experiment(Results results) {
    return Report.experiment(results, origin());
  }

  private Origin origin() {
    return new Origin(title, command, warnings);
  }
}
