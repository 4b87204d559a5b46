package io.putback.cli.fill;

import io.putback.analysis.inference.Coefficient;
import io.putback.analysis.inference.Inference;
import io.putback.cli.shell.TextTable;
import io.putback.workflow.PooledEstimate;
import io.putback.workflow.TippingPoint;
import java.math.BigDecimal;
import java.util.OptionalDouble;

/** What {@code pool} prints. */
record PoolText(PooledEstimate estimate) {
  String text() {
    Inference inference = estimate.inference();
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
    String percent = BigDecimal.valueOf(estimate.level()).movePointRight(2).toPlainString();
    return TextTable.wrap(
            inference.description()
                + ": "
                + (inference.rows() > 0 ? inference.rows() + " rows, " : "")
                + estimate.way()
                + ".",
            "")
        + "\n"
        + table
        + "\n"
        + "Intervals are "
        + percent
        + "%."
        + (lost ? " fmi is the fraction of information lost to the holes.\n" : "\n")
        + estimate.tipping().map(PoolText::text).orElse("");
  }

  private static String text(PooledEstimate.Tipping tipping) {
    TextTable table = new TextTable("term", "down", "up");
    for (TippingPoint point : tipping.points()) {
      table.add(point.term(), shift(point.down()), shift(point.up()));
    }
    return "\n"
        + TextTable.wrap(
            "The smallest shift of the missing values of "
                + tipping.column()
                + " at which each interval reaches zero:",
            "")
        + "\n"
        + table
        + "\n"
        + TextTable.wrap(
            "0 means that it holds zero already, and none that no shift up to "
                + TextTable.figure(tipping.reach(), 3)
                + " gets there. With two values, a shift is in log odds.",
            "");
  }

  private static String shift(OptionalDouble shift) {
    return shift.isPresent() ? TextTable.figure(shift.getAsDouble(), 3) : "none";
  }
}
