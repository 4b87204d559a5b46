package io.putback.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrivacyTest {
  private static final byte[] NONE = new byte[0];
  private static final String TABLE = "name,b\nsecret,1\nsecret,\nother,3\n";

  private final PageClient page = new PageClient(Catalogue.load());

  @AfterEach
  void stop() {
    page.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GET /?",
        "GET /api/state?",
        "GET /api/rows?from=0&rows=9&left=0&columns=2&",
        "GET /api/chart?name=histogram&column=0&bins=0&",
        "GET /api/task?",
        "POST /api/example?",
        "POST /api/undo?"
      })
  void aRequestNeedsTheToken(String request) throws IOException {
    page.upload("a.csv", TABLE).json();
    page.raw(request, NONE, page.host()).refused(403, "private");
    page.raw(request + "token=" + page.token.substring(1), NONE, page.host())
        .refused(403, "private");
    page.raw(request, NONE, page.host(), "Authorization: Bearer ").refused(403, "private");
    assertEquals("a.csv", page.get("state").json().at("/file/name").asText());
    assertEquals(200, page.raw(request + "token=" + page.token, NONE, page.host()).status());
  }

  @Test
  void aForeignHostOrOriginIsRefusedEvenWithTheToken() throws IOException {
    int port = page.address.getPort();
    for (String host : List.of("other.test:" + port, "127.0.0.1.other.test:" + port, "127.0.0.1")) {
      page.raw("GET /api/state", NONE, "Host: " + host, page.bearer()).refused(403, "address");
    }
    page.raw("GET /api/state", NONE, page.bearer()).refused(403, "address");
    for (String origin : List.of("http://other.test", "null", "http://127.0.0.1:" + (port + 1))) {
      page.raw("POST /api/example", NONE, page.host(), page.bearer(), "Origin: " + origin)
          .refused(403, "other sites");
    }
    assertTrue(page.get("state").json().isEmpty());
    String own = "localhost:" + port;
    page.raw("POST /api/example", NONE, "Host: " + own, page.bearer(), "Origin: http://" + own)
        .json();
  }

  @Test
  void theBrowsersEntranceWorksOnce() throws IOException {
    String entrance = "GET /?" + URI.create(page.server.entrance()).getQuery();
    assertFalse(entrance.contains(page.token));
    assertTrue(
        page.raw(entrance, NONE, page.host())
            .headers()
            .contains("location: /?token=" + page.token));
    page.raw(entrance, NONE, page.host()).refused(403, "private");
  }

  @Test
  void everyAnswerHasTheStrictPolicyAndIsNotCached() throws IOException {
    for (String path : List.of("/?token=" + page.token, "/", "/main.js", "/api/absent")) {
      String headers = page.raw("GET " + path, NONE, page.host()).headers();
      assertTrue(
          headers.contains("content-security-policy: default-src 'none'; script-src 'self';"),
          headers);
      assertTrue(headers.contains("cache-control: no-store"), headers);
      assertFalse(headers.contains("unsafe") || headers.contains("access-control-allow"), headers);
    }
  }

  @Test
  void noPathThatTheBrowserNamesIsServedOrWritten(@TempDir Path folder) throws Exception {
    for (String path :
        List.of(
            "/../penguins.csv", "/%2e%2e/penguins.csv", "/core/../main.js", "/../Assets.class")) {
      assertEquals(404, page.raw("GET " + path, NONE, page.host(), page.bearer()).status(), path);
    }
    Path named = Files.writeString(folder.resolve("named.csv"), "untouched");
    assertEquals(
        "named.csv", page.upload(named.toString(), TABLE).json().at("/file/name").asText());
    page.set("{'train': '" + named + "'}").refused(400, "train");
    page.post("recipe", "train = '" + named + "'").refused(422, "another file");
    page.post("advice", "--train '" + named + "'").refused(400, "cannot set");
    page.set("{'method': 'mean'}").json();
    page.run("fill", "");
    List<Path> before = temporaryFolders();
    assertEquals("name,b\nsecret,1\nsecret,2\nother,3\n", page.get("download?kind=filled").text());
    assertEquals(before, temporaryFolders());
    assertEquals(List.of("named.csv"), List.of(folder.toFile().list()));
    assertEquals("untouched", Files.readString(named));
  }

  private static List<Path> temporaryFolders() throws IOException {
    try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
      return files
          .filter(file -> file.getFileName().toString().startsWith("putback-page-"))
          .sorted()
          .toList();
    }
  }

  @Test
  void anOversizedUploadIsRefusedAndTheWorkKept() throws IOException {
    page.upload("a.csv", TABLE).json();
    int size = PageClient.UPLOAD_LIMIT + 1;
    String request = "POST /api/file?name=big.csv";
    page.raw(request, NONE, page.host(), page.bearer(), "Content-Length: " + size)
        .refused(413, "1 MB");
    String chunks = Integer.toHexString(size) + "\r\n" + "1".repeat(size) + "\r\n0\r\n\r\n";
    page.raw(
            request,
            chunks.getBytes(StandardCharsets.UTF_8),
            page.host(),
            page.bearer(),
            "Transfer-Encoding: chunked")
        .refused(413, "1 MB");
    assertEquals("a.csv", page.get("state").json().at("/file/name").asText());
  }
}
