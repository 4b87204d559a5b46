package io.putback.methods.lowrank;

/**
 * One term of the model x(i,k) = sum of score(i) * loading(k).
 *
 * @param scores one for each row
 * @param loadings one for each column, of length one or all zero
 * @param trace the figure that the iteration watched, step by step
 * @param converged whether the iteration settled
 * @param patience how many majorisation steps a row's score may take: see {@link FactorModel}
 */
record Factor(
    double[] scores, double[] loadings, double[] trace, boolean converged, int patience) {}
