package io.putback.evaluation.experiment;

import io.putback.api.Catalogue;
import io.putback.api.Method;

/**
 * Turns a study's specs into methods. By default the catalogue does; bind another in a Guice module
 * to wrap every method, or to give a name to one that is in no catalogue.
 */
@FunctionalInterface
public interface MethodSource {
  /**
   * The method that a spec names.
   *
   * @throws io.putback.api.OptionException if the spec is wrong
   */
  Method method(String spec, Catalogue catalogue);
}
