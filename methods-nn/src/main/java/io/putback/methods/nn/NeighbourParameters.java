package io.putback.methods.nn;

import io.putback.api.Configured;
import io.putback.api.Distance;
import io.putback.api.Kernel;
import io.putback.api.Parameter;

/** The parameters that several neighbour methods share. */
final class NeighbourParameters {
  static final Parameter<Configured<Distance>> DISTANCE =
      Parameter.provider("distance", "how far apart two rows are", Distance.class)
          .withDefault("euclidean");
  static final Parameter<Configured<Distance>> DISTANCE_OR_SQUARES =
      Parameter.provider(
          "distance",
          "how far apart two rows are; the plain sum of squares if not given",
          Distance.class);
  static final Parameter<Configured<Kernel>> KERNEL =
      Parameter.provider("kernel", "how a donor's weight falls with its distance", Kernel.class)
          .withDefault("gaussian");
  static final Parameter<Double> BANDWIDTH =
      Parameter.number(
          "bandwidth",
          "the kernel's width, in units of distance; by cross-validation if not given",
          0,
          Double.POSITIVE_INFINITY);
  static final Parameter<Integer> K =
      Parameter.integer(
          "k", "how many neighbours; by cross-validation if not given", 1, Integer.MAX_VALUE);
  static final Parameter<Integer> MOST_NEIGHBOURS =
      Parameter.integer("k", "the most neighbours that the kernel weighs", 1, Integer.MAX_VALUE)
          .withDefault("60");
  static final Parameter<NearestWeighting.Share> WEIGHTS =
      Parameter.choice(
              "weights",
              "whether neighbours count equally or by their inverse distance",
              NearestWeighting.Share.class)
          .withDefault("equal");
  static final Parameter<Integer> CELLS =
      Parameter.integer(
              "cells",
              "about how many known cells cross-validation puts back",
              1,
              Integer.MAX_VALUE)
          .withDefault("5000");
  static final Parameter<Integer> DONORS =
      Parameter.integer(
          "donors",
          "search a random sample of about this many rows, so that time is linear in the rows; all if not given",
          1,
          Integer.MAX_VALUE);
  static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", "the most passes over the holes", 1, Integer.MAX_VALUE)
          .withDefault("50");

  private NeighbourParameters() {}
}
