package io.putback.web;

import io.putback.report.page.Markup;
import io.putback.web.http.Exchange;
import io.putback.web.http.Refusal;
import io.putback.web.session.Upload;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page's own files, which hold no data. They come from the jar, never from a folder. */
final class Assets {
  private static final Pattern PATH = Pattern.compile("(?:/[a-z]+)?/[a-z-]+\\.(js|css|svg)");
  private static final Map<String, String> TYPES =
      Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  private Assets() {}

  /** Answers a request for a script, a style sheet or an image; false if it asks for none. */
  static boolean serve(Exchange exchange) throws IOException {
    Matcher path = PATH.matcher(exchange.path());
    if (!path.matches() || !exchange.route().startsWith("GET ")) {
      return false;
    }
    byte[] bytes =
        exchange.path().equals("/styles/report.css")
            ? Markup.of("style", Map.of()).html().getBytes(StandardCharsets.UTF_8)
            : read("page" + exchange.path());
    exchange.send(200, TYPES.get(path.group(1)) + "; charset=utf-8", bytes);
    return true;
  }

  static void serveHtml(Exchange exchange, int status, String name) throws IOException {
    exchange.send(status, "text/html; charset=utf-8", read("page/" + name + ".html"));
  }

  static Upload example() throws IOException {
    return new Upload("examples/penguins.csv", read("penguins.csv"));
  }

  private static byte[] read(String name) throws IOException {
    try (InputStream in = Assets.class.getResourceAsStream(name)) {
      if (in == null) {
        throw Refusal.notFound();
      }
      return in.readAllBytes();
    }
  }
}
