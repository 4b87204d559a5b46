package io.putback.generators;

import io.putback.testkit.ProviderContract;
import java.util.List;

class ContractTest extends ProviderContract {
  @Override
  protected List<String> extraSpecs() {
    return List.of(
        "normal:rows=10000,columns=3,structure=block",
        "linear:categorical=0.4,relation=curved,response=binary,shuffle=true",
        "clusters:outlier=true",
        "mar:by=x1,partner=true",
        "merged-two:layout=ordered",
        "mnar:tail=both");
  }
}
