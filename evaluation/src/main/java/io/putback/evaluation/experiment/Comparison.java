package io.putback.evaluation.experiment;

import io.putback.api.OptionException;
import java.util.List;
import java.util.Optional;

/**
 * All the methods by one metric, on one source of data with one pattern.
 *
 * @param data the generator's spec or the table's name
 * @param pattern the pattern's spec
 * @param family that spec without its rate, which the points of one curve share
 * @param rate the rate in the spec; if there is none, the mean share of known cells deleted
 * @param metric the metric's spec
 * @param standings one for each method, in the study's order
 * @param pairings one for each ordered pair of different methods
 */
public record Comparison(
    String data,
    String pattern,
    String family,
    double rate,
    String metric,
    List<Standing> standings,
    List<Pairing> pairings) {
  /** Copies the lists. */
  public Comparison {
    standings = List.copyOf(standings);
    pairings = List.copyOf(pairings);
  }

  /**
   * How a method did.
   *
   * @throws OptionException if it is not in the study
   */
  public Standing standing(String method) {
    List<String> names = standings.stream().map(Standing::method).toList();
    if (!names.contains(method)) {
      throw OptionException.unknown("method", method, names);
    }
    return standings.get(names.indexOf(method));
  }

  /** One method against another; nothing unless they are two different methods of the study. */
  public Optional<Pairing> pairing(String method, String rival) {
    return pairings.stream()
        .filter(pair -> pair.method().equals(method) && pair.rival().equals(rival))
        .findAny();
  }
}
