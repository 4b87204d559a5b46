/** Data models and missingness patterns. */
module io.putback.generators {
  requires static org.jspecify;
  requires io.putback.api;
  requires commons.math3;

  provides io.putback.api.Generator with
      io.putback.generators.models.Categorical,
      io.putback.generators.models.Clusters,
      io.putback.generators.models.InferenceCases,
      io.putback.generators.models.Linear,
      io.putback.generators.models.Mixed,
      io.putback.generators.models.Netlab,
      io.putback.generators.models.NetlabScaled,
      io.putback.generators.models.NormalGenerator,
      io.putback.generators.models.RankOne,
      io.putback.generators.models.Series,
      io.putback.generators.models.Student;
  provides io.putback.api.MissingnessPattern with
      io.putback.generators.patterns.AtRandom,
      io.putback.generators.patterns.ByColumn,
      io.putback.generators.patterns.Dropout,
      io.putback.generators.patterns.Gaps,
      io.putback.generators.patterns.Inherited,
      io.putback.generators.patterns.MergedOne,
      io.putback.generators.patterns.MergedTwo,
      io.putback.generators.patterns.NotAtRandom,
      io.putback.generators.patterns.Sensitive,
      io.putback.generators.patterns.UniformPattern;
}
