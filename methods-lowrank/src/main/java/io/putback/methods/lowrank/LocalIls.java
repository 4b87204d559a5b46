package io.putback.methods.lowrank;

/**
 * One {@link IlsGz} factor, fitted to a row and its nearest neighbours (Wasito 2003, 4.3). Each row
 * with a hole is compared with every training row.
 */
public final class LocalIls extends LocalFactors {
  public LocalIls() {
    super(FactorSearch.GABRIEL_ZAMIR);
  }

  @Override
  public String name() {
    return "n-ils";
  }

  @Override
  public String summary() {
    return "one least-squares factor among each row's neighbours";
  }
}
