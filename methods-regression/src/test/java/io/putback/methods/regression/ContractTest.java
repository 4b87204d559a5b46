package io.putback.methods.regression;

import io.putback.testkit.ProviderContract;
import java.util.List;

class ContractTest extends ProviderContract {
  /** Smaller forests and networks take the same paths in a fraction of the time. */
  @Override
  protected List<String> specs() {
    return super.specs().stream()
        .map(
            name ->
                switch (name) {
                  case "forest" -> "forest:trees=20";
                  case "boost" -> "boost:trees=20,iterations=2";
                  case "mlp" -> "mlp:width=16,batch=16,rate=0.02";
                  default -> name;
                })
        .toList();
  }

  @Override
  protected List<String> extraSpecs() {
    return List.of(
        "forest:kind=random,trees=5",
        "forest:trees=5,rows=20,predictors=2,start=median",
        "kernel-ridge:exact=8,landmarks=8,iterations=1",
        "regression:penalty=0,predictors=2");
  }
}
