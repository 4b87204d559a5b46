package io.putback.methods.likelihood;

import io.putback.testkit.ProviderContract;

class ContractTest extends ProviderContract {}
