package io.putback.methods.series;

import io.putback.testkit.ProviderContract;
import java.util.List;

class ContractTest extends ProviderContract {
  @Override
  protected List<String> extraSpecs() {
    return List.of("kalman:level=1,slope=0.1,noise=2", "kalman:seasons=4+6.5,power=1");
  }
}
