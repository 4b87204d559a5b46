package io.putback.methods.lowrank;

/**
 * {@link Ils} with each factor started from a row of the table, as Gabriel and Zamir proposed
 * (Wasito 2003, 3.2.10-12).
 */
public final class IlsGz extends GlobalFactors {
  public IlsGz() {
    super(FactorSearch.GABRIEL_ZAMIR, 4);
  }

  @Override
  public String name() {
    return "ils-gz";
  }

  @Override
  public String summary() {
    return "iterative least squares from the Gabriel-Zamir start";
  }
}
