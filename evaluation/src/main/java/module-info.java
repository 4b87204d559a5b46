/** Metrics, put-back assessment and experiments. */
module io.putback.evaluation {
  requires static org.jspecify;
  requires transitive io.putback.api;
  requires io.putback.kernels;
  requires transitive com.google.guice;
  // Guice is an automatic module, so it cannot ask for what it needs.
  requires com.google.common;
  requires jakarta.inject;
  requires commons.math3;

  exports io.putback.evaluation;
  exports io.putback.evaluation.experiment;
  exports io.putback.evaluation.estimate to
      io.putback.pipeline;
  exports io.putback.evaluation.draws to
      io.putback.pipeline;

  // For saving what was learned.
  opens io.putback.evaluation.draws to
      io.putback.api;
  opens io.putback.evaluation.estimate to
      io.putback.api;
  opens io.putback.evaluation.residuals to
      io.putback.api;

  provides io.putback.api.Metric with
      io.putback.evaluation.metrics.classification.BrierScore,
      io.putback.evaluation.metrics.classification.Misclassification,
      io.putback.evaluation.metrics.ClusteringError,
      io.putback.evaluation.metrics.Distortion,
      io.putback.evaluation.metrics.Energy,
      io.putback.evaluation.metrics.ImputationError,
      io.putback.evaluation.metrics.MeanAbsoluteError,
      io.putback.evaluation.metrics.MeanSquaredError,
      io.putback.evaluation.metrics.NormalisedError,
      io.putback.evaluation.metrics.RelativeDeviation,
      io.putback.evaluation.metrics.RelativeDifference,
      io.putback.evaluation.metrics.RootMeanSquaredError,
      io.putback.evaluation.metrics.WrongLabels;
}
