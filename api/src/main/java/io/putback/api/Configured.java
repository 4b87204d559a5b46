package io.putback.api;

/**
 * A provider with checked settings.
 *
 * @param spec the spec as it was typed
 * @param provider the provider that it names
 * @param settings the values that it gives, and the defaults
 * @param <P> the extension point
 */
public record Configured<P extends Provider>(String spec, P provider, Settings settings) {}
