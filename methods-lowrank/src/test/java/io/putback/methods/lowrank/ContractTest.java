package io.putback.methods.lowrank;

import io.putback.testkit.ProviderContract;
import java.util.List;

class ContractTest extends ProviderContract {
  @Override
  protected List<String> extraSpecs() {
    return List.of(
        "ils-gz:scale=none",
        "imls:scale=range,factors=50",
        "ini:k=1,scale=none",
        "softimpute:rank=2",
        "softimpute:penalty=1e30",
        "softimpute:scale=none");
  }
}
