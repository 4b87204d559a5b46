package io.putback.methods.nn;

import io.putback.testkit.ProviderContract;
import java.util.List;

class ContractTest extends ProviderContract {
  @Override
  protected List<String> extraSpecs() {
    return List.of(
        "knn:k=3,weights=distance,distance=gower,scale=none",
        "knn:donors=5",
        "wnn:kernel=tricube,distance=minkowski,scale=range",
        "wnnsel:form=threshold,association=kappa,gaps=skipped,distance=manhattan",
        "wnnsel:labels=dummy,donors=20,cells=100",
        "kernel:complete=true,kernel=uniform",
        "niia:shares=true",
        "minn-seq:batched=false,power=2,bandwidth=0.3",
        "iknn:donors=10");
  }
}
