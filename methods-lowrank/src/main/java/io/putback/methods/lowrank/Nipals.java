package io.putback.methods.lowrank;

/** Nonlinear iterative partial least squares: {@link Ils} with one factor (Wasito 2003, 3.2.1). */
public final class Nipals extends GlobalFactors {
  public Nipals() {
    super(FactorSearch.ALTERNATION, 1);
  }

  @Override
  public String name() {
    return "nipals";
  }

  @Override
  public String summary() {
    return "iterative least squares with one factor";
  }
}
