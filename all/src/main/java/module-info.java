/** The library with every method. */
module io.putback.all {
  requires transitive io.putback.formats;
  requires transitive io.putback.pipeline;
  requires transitive io.putback.analysis;
  requires transitive io.putback.workflow;
  requires io.putback.formats.binary;
  requires io.putback.generators;
  requires io.putback.methods.auto;
  requires io.putback.methods.chained;
  requires io.putback.methods.likelihood;
  requires io.putback.methods.lowrank;
  requires io.putback.methods.nn;
  requires io.putback.methods.regression;
  requires io.putback.methods.series;
}
