package io.putback.analysis.inference;

import io.putback.api.OptionException;
import java.util.List;

/**
 * What a {@link Regression} found.
 *
 * @param description what was estimated, such as "Logistic regression of sex = male"
 * @param rows the number of rows that it rests on
 */
public record Inference(String description, int rows, List<Coefficient> terms) {
  public Inference {
    terms = List.copyOf(terms);
  }

  /**
   * The term of that name.
   *
   * @throws OptionException if there is none
   */
  public Coefficient term(String name) {
    return terms.stream()
        .filter(term -> term.term().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                OptionException.unknown(
                    "term", name, terms.stream().map(Coefficient::term).toList()));
  }
}
