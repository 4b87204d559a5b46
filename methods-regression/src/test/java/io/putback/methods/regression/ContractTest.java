package io.putback.methods.regression;

import io.putback.testkit.ProviderContract;
import java.util.List;

class ContractTest extends ProviderContract {
  @Override
  protected List<String> extraSpecs() {
    return List.of(
        "forest:kind=random,trees=10",
        "forest:trees=5,rows=20,predictors=2,start=median",
        "kernel-ridge:exact=8,landmarks=8");
  }
}
