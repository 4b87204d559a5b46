package io.putback.cli.study;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.putback.evaluation.experiment.Outcome;
import io.putback.evaluation.experiment.Replicate;
import io.putback.evaluation.experiment.Score;
import io.putback.evaluation.experiment.Study;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The lines of a checkpoint. This is a stored format, described in docs/experiments.md, so its
 * names are spelled out here and not taken from the records; a change needs a new version.
 */
final class ReplicateLines {
  private static final String FORMAT = "putback-replicates";
  private static final int VERSION = 1;
  private static final Map<Score.Status, String> WORDS =
      Map.of(Score.Status.FAILED, "failed", Score.Status.INAPPLICABLE, "inapplicable");

  private final ObjectMapper mapper =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  private final Study study;
  private final String program;

  ReplicateLines(Study study, String program) {
    this.study = study;
    this.program = program;
  }

  String header() {
    return mapper
        .createObjectNode()
        .put("format", FORMAT)
        .put("version", VERSION)
        .put("study", study.fingerprint())
        .put("program", program)
        .toString();
  }

  /** Why a file with this first line cannot be used, if it cannot. */
  Optional<String> objection(String header) {
    JsonNode node = parse(header);
    if (!node.path("format").asText().equals(FORMAT)) {
      return Optional.of("is not a checkpoint");
    } else if (node.path("version").asInt() != VERSION) {
      return Optional.of(
          "has format version "
              + node.path("version")
              + ", and this putback reads version "
              + VERSION);
    } else if (!node.path("study").asText().equals(study.fingerprint())) {
      return Optional.of("holds the replicates of another study, seed or table");
    }
    return Optional.empty();
  }

  /** Whether this build, with these plugins, wrote the file with this first line. */
  boolean isOwn(String header) {
    return parse(header).path("program").asText().equals(program);
  }

  String write(Replicate replicate) {
    ObjectNode line =
        mapper.createObjectNode().put("study", replicate.study()).put("index", replicate.index());
    replicate.warnings().forEach(line.putArray("warnings")::add);
    ArrayNode outcomes = line.putArray("outcomes");
    for (Outcome outcome : replicate.outcomes()) {
      ObjectNode node =
          outcomes
              .addObject()
              .put("rate", outcome.rate())
              .put("seconds", outcome.seconds())
              .put("converged", outcome.converged());
      outcome.warnings().forEach(node.putArray("warnings")::add);
      ArrayNode scores = node.putArray("scores");
      for (Score score : outcome.scores()) {
        if (score.status() == Score.Status.SCORED) {
          scores.addObject().put("value", score.value()).put("loss", score.loss());
        } else {
          scores.addObject().put(WORDS.get(score.status()), score.reason());
        }
      }
    }
    return line.toString();
  }

  /** The replicate on a line; nothing if the line is damaged or is another study's. */
  Optional<Replicate> read(String line) {
    JsonNode node = parse(line);
    List<Outcome> outcomes = node.path("outcomes").valueStream().flatMap(this::outcome).toList();
    boolean whole =
        node.path("index").isInt()
            && node.path("study").asText().equals(study.fingerprint())
            && outcomes.size()
                == study.data().size() * study.patterns().size() * study.methods().size();
    return whole
        ? Optional.of(
            new Replicate(
                study.fingerprint(), node.path("index").asInt(), outcomes, warnings(node)))
        : Optional.empty();
  }

  private Stream<Outcome> outcome(JsonNode node) {
    List<Score> scores = node.path("scores").valueStream().flatMap(ReplicateLines::score).toList();
    if (!node.path("rate").isNumber()
        || !node.path("seconds").isNumber()
        || !node.path("converged").isBoolean()
        || scores.size() != study.metrics().size()) {
      return Stream.empty();
    }
    return Stream.of(
        new Outcome(
            node.path("rate").asDouble(),
            node.path("seconds").asDouble(),
            node.path("converged").asBoolean(),
            warnings(node),
            scores));
  }

  private static List<String> warnings(JsonNode node) {
    return node.path("warnings").valueStream().map(JsonNode::asText).toList();
  }

  private static Stream<Score> score(JsonNode node) {
    if (node.path("value").isNumber() && node.path("loss").isNumber()) {
      return Stream.of(
          new Score(
              Score.Status.SCORED,
              node.path("value").asDouble(),
              node.path("loss").asDouble(),
              ""));
    }
    return WORDS.entrySet().stream()
        .filter(word -> node.has(word.getValue()))
        .map(
            word ->
                new Score(
                    word.getKey(), Double.NaN, Double.NaN, node.path(word.getValue()).asText()));
  }

  private JsonNode parse(String line) {
    try {
      return mapper.readTree(line);
    } catch (JsonProcessingException damaged) {
      return MissingNode.getInstance();
    }
  }
}
