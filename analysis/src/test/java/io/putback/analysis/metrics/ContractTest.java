package io.putback.analysis.metrics;

import io.putback.testkit.ProviderContract;

class ContractTest extends ProviderContract {}
