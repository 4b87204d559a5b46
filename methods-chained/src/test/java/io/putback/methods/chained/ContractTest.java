package io.putback.methods.chained;

import io.putback.testkit.ProviderContract;
import java.util.List;

class ContractTest extends ProviderContract {
  @Override
  protected List<String> extraSpecs() {
    return List.of(
        "chained:formula=(x1 ~ x2*size + I(x3^2))",
        "chained:formula=(Surv(x3, sign) ~ x1*x2),sweeps=2");
  }
}
