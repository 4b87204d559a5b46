package io.putback.web.session;

import io.putback.api.Cells;
import io.putback.pipeline.Imputation;
import io.putback.report.sections.FilledColumn;
import io.putback.report.sections.ImputePage;
import io.putback.workflow.FilledFile;
import java.util.List;

/** A filled file, with its columns as the report judges them. */
public record Fill(FilledFile file, List<FilledColumn> columns) {
  static Fill of(FilledFile file, Cells holes) {
    return new Fill(file, new ImputePage(file.completions().get(0), holes).columns());
  }

  public Imputation result() {
    return file.completions().get(0);
  }
}
