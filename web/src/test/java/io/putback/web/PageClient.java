package io.putback.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.workflow.recipe.Recipe;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A server of its own, and plain HTTP to it, so that a test chooses every header. */
final class PageClient implements AutoCloseable {
  static final int UPLOAD_LIMIT = 1 << 20;

  final PageServer server;
  final URI address;
  final String token;

  record Answer(int status, String headers, byte[] bytes) {
    String text() {
      return new String(bytes, StandardCharsets.UTF_8);
    }

    JsonNode json() throws IOException {
      assertEquals(200, status, text());
      return new ObjectMapper().readTree(bytes);
    }

    void refused(int expected, String words) {
      assertEquals(expected, status, text());
      assertTrue(text().contains(words), text());
    }
  }

  PageClient(Catalogue catalogue) {
    server =
        new PageServer(
            0,
            new PageServer.Setup(
                catalogue,
                Context.seeded(0).withThreads(1),
                Recipe.defaults(),
                List.of(),
                UPLOAD_LIMIT));
    address = URI.create(server.address());
    token = address.getQuery().substring("token=".length());
  }

  String host() {
    return "Host: " + address.getAuthority();
  }

  String bearer() {
    return "Authorization: Bearer " + token;
  }

  Answer raw(String request, byte[] body, String... headers) throws IOException {
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      // HTTP/1.0 ends an answer by closing the connection.
      String head = request + " HTTP/1.0\r\n" + String.join("\r\n", headers) + "\r\n\r\n";
      socket.getOutputStream().write(head.getBytes(StandardCharsets.UTF_8));
      socket.getOutputStream().write(body);
      socket.shutdownOutput();
      byte[] all = socket.getInputStream().readAllBytes();
      String text = new String(all, StandardCharsets.ISO_8859_1);
      int end = text.indexOf("\r\n\r\n");
      return new Answer(
          Integer.parseInt(text.substring(9, 12)),
          text.substring(0, end).toLowerCase(Locale.ROOT),
          Arrays.copyOfRange(all, end + 4, all.length));
    }
  }

  Answer get(String path) throws IOException {
    return raw("GET /api/" + path, new byte[0], host(), bearer());
  }

  Answer post(String path, String body) throws IOException {
    return post(path, body.getBytes(StandardCharsets.UTF_8));
  }

  Answer post(String path, byte[] body) throws IOException {
    return raw("POST /api/" + path, body, host(), bearer(), "Content-Length: " + body.length);
  }

  Answer upload(String name, String text) throws IOException {
    return post("file?name=" + encoded(name), text);
  }

  /** Changes settings, given as JSON with single quotes. */
  Answer set(String json) throws IOException {
    return post("settings", json.replace('\'', '"'));
  }

  static String encoded(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8);
  }

  /** Starts a task, and returns the state once it has ended. */
  JsonNode run(String task, String json) throws Exception {
    post(task, json.replace('\'', '"')).json();
    while (!get("task").json().get("task").isNull()) {
      Thread.sleep(10);
    }
    return get("state").json();
  }

  JsonNode lines(String query) throws IOException {
    return get("rows?from=0&rows=500&left=0&columns=30&" + query).json().get("lines");
  }

  @Override
  public void close() {
    server.close();
  }
}
