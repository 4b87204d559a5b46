package io.putback.evaluation.metrics;

import io.putback.testkit.ProviderContract;

class ContractTest extends ProviderContract {}
