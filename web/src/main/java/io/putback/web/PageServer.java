package io.putback.web;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.web.http.AccessControl;
import io.putback.web.http.Exchange;
import io.putback.web.session.PageSettings;
import io.putback.web.session.Problem;
import io.putback.web.session.Session;
import io.putback.web.session.Upload;
import io.putback.web.view.Commands;
import io.putback.web.view.Downloads;
import io.putback.web.view.GridView;
import io.putback.workflow.output.Json;
import io.putback.workflow.recipe.Recipe;
import io.putback.workflow.recipe.Setting;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Serves the page to one user, on loopback. All of the work is held in memory. */
public final class PageServer implements AutoCloseable {
  private final HttpServer server;
  private final AccessControl access;
  private final Session session;
  private final Downloads downloads;
  private final Routes routes;
  private final ExecutorService threads = Executors.newCachedThreadPool();

  /**
   * What the page starts from.
   *
   * @param recipe the settings that each file starts with
   * @param arguments what the command that repeats a job needs beside its recipe, such as plugins
   * @param uploadLimit the most bytes in a file
   */
  public record Setup(
      Catalogue catalogue,
      Context context,
      Recipe recipe,
      List<String> arguments,
      int uploadLimit) {
    /** A gigabyte, or less if a table of that size would not fit in memory. */
    public static int usualUploadLimit() {
      return (int) Math.min(1024, Math.max(1, (Runtime.getRuntime().maxMemory() >> 20) / 12)) << 20;
    }
  }

  /** Starts to listen; port 0 takes a free one. */
  public PageServer(int port, Setup setup) {
    try {
      InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
      server = HttpServer.create(new InetSocketAddress(loopback, port), 0);
    } catch (IOException e) {
      throw new DataException(
          "Cannot listen on port "
              + port
              + " ("
              + e.getMessage()
              + "); leave out the setting `port` to take a free one.",
          e);
    }
    access = new AccessControl(server.getAddress().getPort());
    session = new Session(setup.catalogue(), setup.context());
    Commands commands = new Commands(setup.arguments());
    downloads = new Downloads(commands);
    routes = new Routes(session, setup, commands, downloads, new GridView());
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
  }

  /** The settings that the page has controls for, and can therefore start from. */
  public static List<Setting<?>> settings() {
    return PageSettings.editable();
  }

  /** Opens a file that the user named on the command line. */
  public void open(Path file, Recipe recipe) {
    session.open(Upload.of(file), recipe);
  }

  /** The page's address, token included. */
  public String address() {
    return root() + access.page();
  }

  /** An address that leads to the page once, and so may be seen in a list of processes. */
  public String entrance() {
    return root() + access.entrance();
  }

  private String root() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private void handle(HttpExchange http) throws IOException {
    try (http) {
      Exchange exchange = new Exchange(http);
      try {
        answer(exchange);
      } catch (RuntimeException | OutOfMemoryError | LinkageError | StackOverflowError failure) {
        int status = Problem.status(failure);
        if (status == 403 && exchange.path().equals("/")) {
          Assets.serveHtml(exchange, status, "private");
        } else {
          exchange.send(status, new Json().put("error", Problem.sentence(failure)));
        }
      }
    }
  }

  private void answer(Exchange exchange) throws IOException {
    access.checkOrigin(exchange);
    if (access.redeems(exchange)) {
      exchange.redirect(access.page());
    } else if (!Assets.serve(exchange)) {
      access.checkToken(exchange);
      routes.answer(exchange);
    }
  }

  /** Stops listening and working, and removes any file that a download was being made in. */
  @Override
  public void close() {
    session.cancel();
    server.stop(0);
    threads.shutdownNow();
    downloads.close();
  }
}
