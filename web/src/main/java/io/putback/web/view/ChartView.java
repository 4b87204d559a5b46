package io.putback.web.view;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.pipeline.Transform;
import io.putback.report.page.Markup;
import io.putback.report.page.PageParts;
import io.putback.report.sections.ColumnSections;
import io.putback.report.sections.HoleSections;
import io.putback.report.sections.MarginPlot;
import io.putback.web.http.Exchange;
import io.putback.web.http.Refusal;
import io.putback.web.session.OpenTable;
import io.putback.web.session.Work;
import io.putback.workflow.output.Json;

/** The report's charts, one request at a time. Their templates escape the user's text. */
public record ChartView(Work work) {
  private static final int MOST_BINS = 200;

  public Json chart(Exchange exchange) {
    return new Json().put("html", html(draw(exchange)));
  }

  /** The content policy allows no style attribute, so the page's script applies these. */
  static String html(Markup markup) {
    return markup.html().replace(" style=\"", " data-style=\"");
  }

  private Markup draw(Exchange exchange) {
    return switch (exchange.text("name")) {
      case "holes" -> holes();
      case "statistics" -> sections(exchange).statistics();
      case "histogram" -> sections(exchange).histogram(exchange.index("bins", MOST_BINS + 1));
      case "correlations" -> sections(exchange).correlations();
      case "outliers" -> sections(exchange).outliers();
      case "log" -> sections(exchange).transformed(Transform.LOG);
      case "boxcox" -> sections(exchange).transformed(Transform.BOXCOX);
      case "margin" ->
          new MarginPlot(numbers(exchange, "other"), numbers(exchange, "column")).draw();
      case "fills" -> fills(work.draft().table().column(index(exchange, "column")).name());
      default -> throw Refusal.notFound();
    };
  }

  private Markup holes() {
    OpenTable open = work.draft().open();
    return open.holes().count() == 0
        ? PageParts.lead("The table has no holes.")
        : new HoleSections(open.profile()).draw();
  }

  private Markup fills(String name) {
    return work.fill().stream()
        .flatMap(fill -> fill.columns().stream())
        .filter(column -> column.name().equals(name))
        .map(column -> Markup.join(column.card(), column.moments()))
        .findFirst()
        .orElse(Markup.NONE);
  }

  private ColumnSections sections(Exchange exchange) {
    return new ColumnSections(work.draft().open().profile(), index(exchange, "column"));
  }

  private Column numbers(Exchange exchange, String parameter) {
    Column column = work.draft().table().column(index(exchange, parameter));
    if (column.hasLabels() || column.type() == ColumnType.IGNORED || column.knownCount() == 0) {
      throw Refusal.malformed("Column '" + column.name() + "' has no numbers or dates to draw.");
    }
    return column;
  }

  private int index(Exchange exchange, String parameter) {
    return exchange.index(parameter, work.draft().table().columnCount());
  }
}
