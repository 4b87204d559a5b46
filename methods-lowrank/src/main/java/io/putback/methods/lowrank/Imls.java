package io.putback.methods.lowrank;

/**
 * Iterative majorisation least squares (Wasito 2003, 3.2.2). It has the objective of {@link Ils},
 * but finds each factor as the leading singular pair of the table with the factor's own values in
 * the holes, so the objective never rises. An iteration costs rows x columns.
 */
public final class Imls extends GlobalFactors {
  public Imls() {
    super(FactorSearch.MAJORISATION, 4);
  }

  @Override
  public String name() {
    return "imls";
  }

  @Override
  public String summary() {
    return "iterative majorisation: factors fitted to the table as they fill it";
  }
}
