package io.putback.methods.auto;

import io.putback.testkit.ProviderContract;

class ContractTest extends ProviderContract {}
