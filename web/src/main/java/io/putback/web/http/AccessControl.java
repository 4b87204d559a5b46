package io.putback.web.http;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Keeps out other users of this machine, who lack the token, and other sites in the user's browser,
 * which give themselves away by their Host or Origin.
 */
public final class AccessControl {
  private final String token = secret();
  private final String ticket = secret();
  private final AtomicBoolean ticketUsed = new AtomicBoolean();
  private final List<String> hosts;

  public AccessControl(int port) {
    // A browser leaves out the default port.
    String suffix = port == 80 ? "" : ":" + port;
    hosts = List.of("127.0.0.1" + suffix, "localhost" + suffix);
  }

  private static String secret() {
    byte[] bytes = new byte[20];
    new SecureRandom().nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  /** The path and query of the page. */
  public String page() {
    return "/?token=" + token;
  }

  /** A path that leads to the page once. It is for a command line, which other users can read. */
  public String entrance() {
    return "/?ticket=" + ticket;
  }

  /** Whether a request has the ticket, which it thereby uses up. */
  public boolean redeems(Exchange exchange) {
    return same(exchange.text("ticket"), ticket) && !ticketUsed.getAndSet(true);
  }

  /** Refuses a request that was meant for another host, or made by another site. */
  public void checkOrigin(Exchange exchange) {
    List<String> host = exchange.headers("Host");
    if (host.size() != 1 || !hosts.contains(host.get(0).toLowerCase(Locale.ROOT))) {
      throw Refusal.forbidden("This page answers only at the address that putback printed.");
    }
    if (!exchange.headers("Origin").stream()
        .allMatch(("http://" + host.get(0))::equalsIgnoreCase)) {
      throw Refusal.forbidden("This page takes no requests from other sites.");
    }
  }

  public void checkToken(Exchange exchange) {
    if (!same(exchange.text("token"), token)
        && exchange.headers("Authorization").stream()
            .noneMatch(own -> same(own, "Bearer " + token))) {
      throw Refusal.forbidden(
          "This page is private. Open the whole address that 'putback serve' printed; it changes each time.");
    }
  }

  private static boolean same(String given, String secret) {
    return MessageDigest.isEqual(
        secret.getBytes(StandardCharsets.UTF_8), given.getBytes(StandardCharsets.UTF_8));
  }
}
