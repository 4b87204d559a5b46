package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.File;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One tab of headless Chromium, driven through its DevTools protocol on loopback. */
final class Browser implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final BlockingQueue<String> inbox = new LinkedBlockingQueue<>();
  private final List<JsonNode> events = new ArrayList<>();
  private final Process process;
  private final WebSocket socket;
  private String session;
  private int calls;

  /** The program that PUTBACK_BROWSER names, or else Chromium or Chrome on the PATH. */
  private static Optional<Path> find() {
    String named = System.getenv("PUTBACK_BROWSER");
    Stream<Path> places =
        named != null
            ? Stream.of(Path.of(named))
            : Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(
                    folder ->
                        Stream.of("chromium", "chromium-browser", "google-chrome")
                            .map(name -> Path.of(folder, name)));
    return places.filter(Files::isExecutable).findFirst();
  }

  /** Starts one. If there is none the test is skipped, or in CI fails. */
  static Browser start() throws Exception {
    String absent = "No Chromium was found; install it, or name it in PUTBACK_BROWSER.";
    assertTrue(find().isPresent() || !"true".equals(System.getenv("CI")), absent);
    assumeTrue(find().isPresent(), absent);
    return new Browser(
        find().get(),
        Files.createTempDirectory(
            Files.createDirectories(Path.of("target")).toAbsolutePath(), "browser"));
  }

  private Browser(Path program, Path profile) throws Exception {
    List<String> words =
        new ArrayList<>(
            List.of(
                program.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile,
                "about:blank"));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root otherwise.
      words.add(1, "--no-sandbox");
    }
    process = new ProcessBuilder(words).redirectErrorStream(true).start();
    try {
      socket =
          HttpClient.newHttpClient()
              .newWebSocketBuilder()
              .buildAsync(address(), new Reader())
              .get(1, TimeUnit.MINUTES);
      String tab =
          call("Target.createTarget", Map.of("url", "about:blank")).get("targetId").asText();
      session =
          call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
              .get("sessionId")
              .asText();
      for (String domain : List.of("Page", "Network", "Log", "Runtime")) {
        call(domain + ".enable", Map.of());
      }
    } catch (Exception | AssertionError e) {
      close();
      throw e;
    }
  }

  private URI address() throws InterruptedException {
    BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    BufferedReader output = process.inputReader();
    Thread reader = new Thread(() -> output.lines().forEach(lines::add));
    reader.setDaemon(true);
    // The stream is closed under it when the browser is ended.
    reader.setUncaughtExceptionHandler((thread, closed) -> lines.add(closed.toString()));
    reader.start();
    for (StringBuilder seen = new StringBuilder(); ; ) {
      String line = lines.poll(1, TimeUnit.MINUTES);
      assertNotNull(line, () -> "The browser did not start: " + seen);
      if (line.startsWith("DevTools listening on ")) {
        return URI.create(line.substring(line.indexOf("ws://")));
      }
      seen.append(line).append('\n');
    }
  }

  private final class Reader implements WebSocket.Listener {
    private final StringBuilder message = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      message.append(part);
      if (last) {
        inbox.add(message.toString());
        message.setLength(0);
      }
      from.request(1);
      return null;
    }
  }

  /** Loads a file, and forgets what earlier ones did. */
  void open(Path page) throws Exception {
    open(page.toUri().toString());
  }

  void open(String address) throws Exception {
    load("Page.navigate", Map.of("url", address));
  }

  void reload() throws Exception {
    load("Page.reload", Map.of());
  }

  private void load(String method, Map<String, ?> parameters) throws Exception {
    events.clear();
    call(method, parameters);
    while (events("Page.loadEventFired").findAny().isEmpty()) {
      events.add(next());
    }
  }

  void resize(int width, String medium) throws Exception {
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    call("Emulation.setEmulatedMedia", Map.of("media", medium));
  }

  JsonNode evaluate(String script) throws Exception {
    JsonNode answer = call("Runtime.evaluate", Map.of("expression", script, "returnByValue", true));
    assertFalse(answer.has("exceptionDetails"), answer::toString);
    return answer.at("/result/value");
  }

  /** Whatever reached the console since the page was opened. */
  List<String> console() {
    return Stream.of("Log.entryAdded", "Runtime.consoleAPICalled", "Runtime.exceptionThrown")
        .flatMap(this::events)
        .map(JsonNode::toString)
        .toList();
  }

  /** What the page asked for, beside itself. */
  List<String> requests() {
    return events("Network.requestWillBeSent")
        .map(event -> event.at("/params/request/url").asText())
        .skip(1)
        .filter(url -> !url.startsWith("data:"))
        .toList();
  }

  private Stream<JsonNode> events(String name) {
    return events.stream().filter(event -> event.path("method").asText().equals(name));
  }

  JsonNode call(String method, Map<String, ?> parameters) throws Exception {
    Map<String, Object> request =
        new HashMap<>(Map.of("id", ++calls, "method", method, "params", parameters));
    if (session != null) {
      request.put("sessionId", session);
    }
    socket.sendText(JSON.writeValueAsString(request), true).get(1, TimeUnit.MINUTES);
    JsonNode message = next();
    for (; message.path("id").asInt() != calls; message = next()) {
      events.add(message);
    }
    assertFalse(message.has("error"), message.toString());
    return message.get("result");
  }

  private JsonNode next() throws Exception {
    return JSON.readTree(
        Objects.requireNonNull(inbox.poll(1, TimeUnit.MINUTES), "The browser stopped answering."));
  }

  /** Waits for its processes, so that their folder can be deleted. */
  @Override
  public void close() {
    List<ProcessHandle> family =
        Stream.concat(process.descendants(), Stream.of(process.toHandle())).toList();
    family.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }
}
