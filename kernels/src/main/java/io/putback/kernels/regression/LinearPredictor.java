package io.putback.kernels.regression;

/**
 * A linear function of coded predictors, on the coded target's scale.
 *
 * @param coefficients the constant, and then the slopes
 * @param deviation that of the normal error to add; 0 for a best guess
 */
public record LinearPredictor(double[] coefficients, double deviation) {}
