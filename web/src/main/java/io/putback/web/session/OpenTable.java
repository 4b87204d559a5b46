package io.putback.web.session;

import io.putback.analysis.profile.Profile;
import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.formats.TableFile;
import io.putback.pipeline.TableRule;
import io.putback.report.sections.Distributions;
import io.putback.workflow.recipe.FileSettings;
import io.putback.workflow.recipe.Recipe;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An upload as one choice of reading settings reads it, with what is costly to learn of it. */
public final class OpenTable {
  private final Upload upload;
  private final List<String> reading;
  private final TableFile file;
  private final Cells holes;
  private final Lazy<List<TableFile.SetAsideRow>> setAside;
  private final Lazy<Profile> profile;
  private final Lazy<List<double[]>> thumbnails;
  private final Map<String, TableRule> rulesFound = new LinkedHashMap<>();

  OpenTable(Upload upload, Recipe recipe, Context context) {
    this.upload = upload;
    reading = recipe.arguments(FileSettings.all());
    file = upload.source().read(recipe.readOptions(), context);
    holes = file.holes();
    Table table = file.table();
    setAside = new Lazy<>(file::setAside);
    profile = new Lazy<>(() -> Profile.of(table, holes, context));
    thumbnails =
        new Lazy<>(
            () -> context.map(table.columnCount(), j -> Distributions.thumbnail(table.column(j))));
  }

  /** This, unless the recipe reads the file in another way. */
  OpenTable readBy(Recipe recipe, Context context) {
    return reading.equals(recipe.arguments(FileSettings.all()))
        ? this
        : new OpenTable(upload, recipe, context);
  }

  synchronized Findings remember(Findings findings) {
    findings.rules().stream()
        .filter(TableRule::found)
        .forEach(rule -> rulesFound.put(rule.text(), rule));
    return findings;
  }

  /** By its text, each rule that was ever found here, so that one switched off keeps its words. */
  public synchronized Map<String, TableRule> rulesFound() {
    return new LinkedHashMap<>(rulesFound);
  }

  public Upload upload() {
    return upload;
  }

  public TableFile file() {
    return file;
  }

  public Cells holes() {
    return holes;
  }

  public List<TableFile.SetAsideRow> setAside() {
    return setAside.get();
  }

  public Profile profile() {
    return profile.get();
  }

  /** For each column, the heights of the bars in its header. */
  public List<double[]> thumbnails() {
    return thumbnails.get();
  }
}
