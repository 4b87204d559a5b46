package io.putback.pipeline;

import io.putback.api.Journal;
import io.putback.api.Listener;
import java.util.List;
import java.util.Map;

/** What was said during a fit, which every result of that fit repeats. */
record FitMessages(
    List<String> warnings, Map<String, String> choices, Map<String, double[]> traces) {
  static FitMessages of(Journal journal) {
    return new FitMessages(journal.warnings(), journal.choices(), journal.traces());
  }

  void tell(Listener listener) {
    warnings.forEach(listener::warning);
    choices.forEach(listener::chose);
    traces.forEach(listener::traced);
  }
}
