package io.putback.web.view;

import io.putback.pipeline.TableRule;
import io.putback.rules.language.Rule;
import io.putback.web.session.Draft;
import io.putback.web.session.Findings;
import io.putback.workflow.output.Json;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Setting;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules, the time and the unit, in plain words. */
record FindingsView(Draft draft, Findings findings) {
  Json json() {
    Map<String, TableRule> inUse = new HashMap<>();
    findings.rules().forEach(rule -> inUse.put(rule.text(), rule));
    Map<String, String> dropped = byUsualText(FillSettings.DROP_RULE);
    Map<String, String> given = byUsualText(FillSettings.RULE);
    Map<String, TableRule> seen = draft.open().rulesFound();
    // A rule keeps its place in the list when it is switched off.
    List<Json> found =
        Stream.concat(seen.keySet().stream(), dropped.keySet().stream())
            .distinct()
            .filter(
                text ->
                    !given.containsKey(text)
                        && (inUse.containsKey(text) || dropped.containsKey(text)))
            .map(
                text ->
                    rule(dropped.getOrDefault(text, text), inUse.getOrDefault(text, seen.get(text)))
                        .put("on", !dropped.containsKey(text)))
            .toList();
    return new Json()
        .put("found", found)
        .put(
            "given",
            given.entrySet().stream()
                .map(own -> rule(own.getValue(), inUse.get(own.getKey())))
                .toList())
        .put("time", findings.roles().time())
        .put("unit", findings.roles().unit());
  }

  /** A setting's rules as they were typed, by the text that the pipeline gives them. */
  private Map<String, String> byUsualText(Setting<List<String>> setting) {
    Map<String, String> texts = new LinkedHashMap<>();
    draft
        .recipe()
        .get(setting)
        .orElse(List.of())
        .forEach(text -> texts.put(Rule.parse(text).text(), text));
    return texts;
  }

  private static Json rule(String text, @Nullable TableRule checked) {
    return new Json()
        .put("text", text)
        .put("words", checked == null ? null : checked.words())
        .put("broken", checked == null ? 0 : checked.broken());
  }
}
