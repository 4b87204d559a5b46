package io.putback.web;

import io.putback.web.http.Exchange;
import io.putback.web.http.Refusal;
import io.putback.web.session.Download;
import io.putback.web.session.PageSettings;
import io.putback.web.session.Session;
import io.putback.web.session.Upload;
import io.putback.web.view.Advice;
import io.putback.web.view.ChartView;
import io.putback.web.view.Commands;
import io.putback.web.view.Downloads;
import io.putback.web.view.EvaluationView;
import io.putback.web.view.FormsView;
import io.putback.web.view.GridView;
import io.putback.web.view.StateView;
import io.putback.workflow.output.Json;
import io.putback.workflow.recipe.AssessSettings;
import io.putback.workflow.recipe.FileSettings;
import io.putback.workflow.recipe.Recipe;
import io.putback.workflow.recipe.Setting;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What each address does, for a request that has the token. */
record Routes(
    Session session,
    PageServer.Setup setup,
    Commands commands,
    Downloads downloads,
    GridView grid) {
  void answer(Exchange exchange) throws IOException {
    switch (exchange.route()) {
      case "GET /" -> Assets.serveHtml(exchange, 200, "index");
      case "GET /api/state" -> exchange.send(state());
      case "GET /api/search" -> {
        session.work().draft().search();
        exchange.send(state());
      }
      case "GET /api/forms" ->
          exchange.send(FormsView.of(setup.catalogue()).put("uploadLimit", setup.uploadLimit()));
      case "GET /api/task" -> exchange.send(new Json().put("task", StateView.task(session.work())));
      case "GET /api/rows" -> exchange.send(grid.window(session.work(), exchange));
      case "GET /api/chart" -> exchange.send(new ChartView(session.work()).chart(exchange));
      case "GET /api/evaluation" ->
          exchange.send(new EvaluationView(session.work(), commands).results(exchange));
      case "GET /api/download" -> {
        Download file = downloads.of(exchange.text("kind"), session.work());
        exchange.sendFile(file.name(), file.bytes());
      }
      default -> {
        change(exchange);
        exchange.send(state());
      }
    }
  }

  private void change(Exchange exchange) throws IOException {
    switch (exchange.route()) {
      case "POST /api/file" -> upload(exchange);
      case "POST /api/example" -> session.open(Assets.example(), setup.recipe());
      case "POST /api/settings" -> {
        Map<String, @Nullable Object> changes = Exchange.fields(exchange.bodyText());
        session.edit(recipe -> PageSettings.changed(recipe, changes, PageSettings.editable()));
      }
      case "POST /api/advice" -> {
        Recipe advised = Advice.settings(exchange.bodyText());
        session.edit(recipe -> recipe.overriddenBy(advised));
      }
      case "POST /api/recipe" -> {
        Recipe read = Recipe.parse(exchange.bodyText());
        read.locatingMistakes(() -> session.edit(recipe -> PageSettings.editablePart(read)));
      }
      case "POST /api/undo" -> session.step(-1);
      case "POST /api/redo" -> session.step(1);
      case "POST /api/fill" -> session.fill();
      case "POST /api/evaluate" -> session.evaluate(with(exchange, AssessSettings.all()));
      case "POST /api/imputations" ->
          session.prepare(
              "imputations", with(exchange, PageSettings.ofImputations()), downloads::imputations);
      case "POST /api/model" ->
          session.prepare("model", session.work().draft().recipe(), downloads::model);
      case "POST /api/cancel" -> session.cancel();
      default -> throw Refusal.notFound();
    }
  }

  private void upload(Exchange exchange) throws IOException {
    Recipe recipe =
        PageSettings.changed(
            setup.recipe(), Exchange.fields(exchange.text("settings")), FileSettings.all());
    byte[] bytes =
        exchange.body(
            setup.uploadLimit(),
            "The file is past the page's limit of "
                + (setup.uploadLimit() >> 20)
                + " MB; fill it with 'putback impute'.");
    session.open(Upload.fromBrowser(exchange.text("name"), bytes), recipe);
  }

  /** The recipe in force, with the request's settings for one job. */
  private Recipe with(Exchange exchange, List<Setting<?>> allowed) throws IOException {
    return PageSettings.changed(
        session.work().draft().recipe(), Exchange.fields(exchange.bodyText()), allowed);
  }

  private Json state() {
    return session.current().map(work -> new StateView(work, commands).json()).orElseGet(Json::new);
  }
}
