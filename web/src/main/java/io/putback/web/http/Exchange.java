package io.putback.web.http;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import io.putback.workflow.output.Json;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One request and its answer. Every answer carries the page's content policy. */
public final class Exchange {
  private static final int LONGEST_TEXT = 1 << 20;
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'; trusted-types charts";

  private final HttpExchange http;

  public Exchange(HttpExchange http) {
    this.http = http;
  }

  /** The method and the path, as in {@code GET /api/state}. */
  public String route() {
    return http.getRequestMethod() + " " + path();
  }

  public String path() {
    return Objects.requireNonNullElse(http.getRequestURI().getRawPath(), "");
  }

  List<String> headers(String name) {
    return Objects.requireNonNullElse(http.getRequestHeaders().get(name), List.of());
  }

  /** A parameter of the query; empty text if it is absent. */
  public String text(String name) {
    String query = Objects.requireNonNullElse(http.getRequestURI().getRawQuery(), "");
    return Arrays.stream(query.split("&"))
        .filter(pair -> pair.startsWith(name + "="))
        .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), StandardCharsets.UTF_8))
        .findFirst()
        .orElse("");
  }

  /** A parameter of the query that is a whole number from 0 to below a limit. */
  public int index(String name, int limit) {
    String text = text(name);
    if (!text.matches("\\d{1,9}") || Integer.parseInt(text) >= limit) {
      throw Refusal.malformed("'" + name + "' must be a whole number below " + limit + ".");
    }
    return Integer.parseInt(text);
  }

  /** The body. One that is declared to be past the limit is refused unread. */
  public byte[] body(int limit, String whyNot) throws IOException {
    boolean declared =
        headers("Content-Length").stream().anyMatch(length -> Long.parseLong(length) > limit);
    byte[] bytes = declared ? new byte[0] : http.getRequestBody().readNBytes(limit + 1);
    if (declared || bytes.length > limit) {
      http.getResponseHeaders().set("Connection", "close");
      throw Refusal.tooLarge(whyNot);
    }
    return bytes;
  }

  public String bodyText() throws IOException {
    return new String(
        body(LONGEST_TEXT, "This is past the limit of 1 MB."), StandardCharsets.UTF_8);
  }

  /** The fields of a JSON object; none for an empty text. */
  public static Map<String, @Nullable Object> fields(String json) {
    try {
      Map<String, @Nullable Object> fields =
          json.isEmpty()
              ? null
              : new ObjectMapper()
                  .readValue(json, new TypeReference<Map<String, @Nullable Object>>() {});
      return fields == null ? Map.of() : fields;
    } catch (JacksonException e) {
      throw Refusal.malformed("The request is not a JSON object.");
    }
  }

  public void send(Json json) throws IOException {
    send(200, json);
  }

  public void send(int status, Json json) throws IOException {
    send(status, "application/json", json.text().getBytes(StandardCharsets.UTF_8));
  }

  public void sendFile(String name, byte[] bytes) throws IOException {
    String encoded =
        URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20").replace("*", "%2A");
    http.getResponseHeaders().set("Content-Disposition", "attachment; filename*=UTF-8''" + encoded);
    send(200, "application/octet-stream", bytes);
  }

  public void redirect(String path) throws IOException {
    http.getResponseHeaders().set("Location", path);
    send(303, "text/plain", new byte[0]);
  }

  public void send(int status, String type, byte[] bytes) throws IOException {
    Headers headers = http.getResponseHeaders();
    headers.set("Content-Type", type);
    headers.set("Content-Security-Policy", POLICY);
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Cross-Origin-Resource-Policy", "same-origin");
    headers.set("Cross-Origin-Opener-Policy", "same-origin");
    headers.set("Referrer-Policy", "same-origin");
    // The browser's cache is on disk.
    headers.set("Cache-Control", "no-store");
    boolean empty = bytes.length == 0 || http.getRequestMethod().equals("HEAD");
    http.sendResponseHeaders(status, empty ? -1 : bytes.length);
    // The server copies whatever is written at once, so a large file goes in pieces.
    for (int from = 0; !empty && from < bytes.length; from += 1 << 16) {
      http.getResponseBody().write(bytes, from, Math.min(1 << 16, bytes.length - from));
    }
    http.getResponseBody().flush();
  }
}
