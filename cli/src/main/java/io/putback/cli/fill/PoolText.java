package io.putback.cli.fill;

import io.putback.analysis.inference.Coefficient;
import io.putback.analysis.inference.Inference;
import io.putback.cli.shell.TextTable;
import java.math.BigDecimal;

/**
 * What {@code pool} prints.
 *
 * @param way how the holes were allowed for
 */
record PoolText(Inference inference, String way, double level) {
  String text() {
    TextTable table = new TextTable("term", "estimate", "se", "df", "lower", "upper", "p", "fmi");
    for (Coefficient term : inference.terms()) {
      table.add(
          term.term(),
          TextTable.figure(term.estimate(), 4),
          TextTable.figure(term.se(), 4),
          TextTable.figure(term.df()),
          TextTable.figure(term.lower(), 4),
          TextTable.figure(term.upper(), 4),
          term.pValue() < 1e-4 ? "<0.0001" : TextTable.figure(term.pValue(), 2),
          TextTable.percent(term.fmi()));
    }
    boolean lost = inference.terms().stream().anyMatch(term -> !Double.isNaN(term.fmi()));
    String percent = BigDecimal.valueOf(level).movePointRight(2).toPlainString();
    return TextTable.wrap(
            inference.description() + ": " + inference.rows() + " rows, " + way + ".", "")
        + "\n"
        + table
        + "\n"
        + "Intervals are "
        + percent
        + "%."
        + (lost ? " fmi is the fraction of information lost to the holes.\n" : "\n");
  }
}
