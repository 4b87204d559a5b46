package io.putback.methods.lowrank;

/**
 * One {@link Imls} factor, fitted to a row and its nearest neighbours (Wasito 2003, 4.3). Each row
 * with a hole is compared with every training row.
 */
public final class LocalImls extends LocalFactors {
  public LocalImls() {
    super(FactorSearch.MAJORISATION);
  }

  @Override
  public String name() {
    return "n-imls";
  }

  @Override
  public String summary() {
    return "one majorisation factor among each row's neighbours";
  }
}
