package io.putback.kernels;

import io.putback.testkit.ProviderContract;

class ContractTest extends ProviderContract {}
