package io.putback.workflow;

/** A file that a job can write beside its result. */
public enum SideFile {
  /** CSV with 1 for each filled cell and 0 for the others. */
  MASK("mask"),
  /** CSV with each fill's 90% interval, or its label's chance of being right. */
  INTERVALS("intervals"),
  /** The summary of a fill, as JSON. */
  SUMMARY("summary"),
  /** An HTML page with charts. */
  REPORT("report"),
  /** Every setting of the run, with what was discovered spelled out. */
  RECIPE("save-recipe"),
  /** All that was learned, as a {@link SavedModel}. */
  MODEL("save-model");

  private final String key;

  SideFile(String key) {
    this.key = key;
  }

  String mention() {
    return "the setting `" + key + "`";
  }
}
