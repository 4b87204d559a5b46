package io.putback.methods.lowrank;

/**
 * Iterative least squares (Wasito 2003, 3.2.1). Each factor minimises the sum of (x(i,k) - score(i)
 * loading(k))^2 over the known cells, by solving for scores and loadings in turn, and is then taken
 * out of the table. A hole gets the sum of the factors. An iteration costs rows x columns.
 */
public final class Ils extends GlobalFactors {
  public Ils() {
    super(FactorSearch.ALTERNATION, 4);
  }

  @Override
  public String name() {
    return "ils";
  }

  @Override
  public String summary() {
    return "iterative least squares: factors fitted to the known cells";
  }
}
