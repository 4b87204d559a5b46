package io.putback.report;

import io.putback.analysis.profile.Profile;
import io.putback.api.Cells;
import io.putback.evaluation.AssessedMethod;
import io.putback.evaluation.Assessment;
import io.putback.evaluation.experiment.Results;
import io.putback.pipeline.Imputation;
import io.putback.pipeline.TableRule;
import io.putback.report.page.Markup;
import io.putback.report.page.PageParts;
import io.putback.report.sections.AssessPage;
import io.putback.report.sections.ExperimentPage;
import io.putback.report.sections.ImputePage;
import io.putback.report.sections.InspectPage;
import io.putback.report.sections.RulesSection;
import java.util.List;
import java.util.Map;

/**
 * Results as one HTML page each, with no script and nothing to fetch. A page stays under 5 MB by
 * binning and by showing the columns that matter most, and says what it left out. The same results
 * give the same page.
 *
 * <pre>{@code
 * Origin origin = new Origin("Penguins", "", result.warnings());
 * Files.writeString(page, Report.impute(result, result.filled(), "auto", origin));
 * }</pre>
 */
public final class Report {
  private Report() {}

  /**
   * A table's holes, columns and relations.
   *
   * @param typeReasons by column name, why it has its type; may be empty
   */
  public static String inspect(Profile profile, Map<String, String> typeReasons, Origin origin) {
    return inspect(profile, typeReasons, List.of(), origin);
  }

  /** The same, with the table's rules. */
  public static String inspect(
      Profile profile, Map<String, String> typeReasons, List<TableRule> rules, Origin origin) {
    InspectPage page = new InspectPage(profile);
    return page(
        "inspect",
        origin,
        page.summary(),
        Markup.join(RulesSection.of(rules), page.details(typeReasons)));
  }

  /**
   * How far to trust a table's fills.
   *
   * @param holes the cells that were to be filled
   * @param method what filled them, to follow the word "with"
   */
  public static String impute(Imputation result, Cells holes, String method, Origin origin) {
    ImputePage page = new ImputePage(result, holes);
    return page(
        "impute",
        origin,
        page.summary(method),
        Markup.join(RulesSection.of(result.rules()), page.details()));
  }

  /** Methods side by side on one table, from the ranking that an assessment gave. */
  public static String assess(Assessment assessment, List<AssessedMethod> ranking, Origin origin) {
    AssessPage page = new AssessPage(assessment, ranking);
    return page("assess", origin, page.summary(), page.details());
  }

  /** A study's curves, box plots and pairwise wins. */
  public static String experiment(Results results, Origin origin) {
    ExperimentPage page = new ExperimentPage(results);
    return page("experiment", origin, page.summary(), page.details());
  }

  private static String page(String kind, Origin origin, Markup summary, Markup details) {
    return PageParts.page(
        kind,
        origin.title(),
        summary,
        PageParts.section("Warnings", PageParts.warnings(origin.warnings())),
        details,
        PageParts.section("To reproduce this", PageParts.code(origin.command())));
  }
}
