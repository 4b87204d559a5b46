package io.putback.web.view;

import io.putback.api.Catalogue;
import io.putback.api.Imputer;
import io.putback.api.Parameter;
import io.putback.web.session.PageSettings;
import io.putback.workflow.output.Json;
import io.putback.workflow.recipe.FileSettings;
import io.putback.workflow.recipe.Setting;
import java.util.List;

/** What the page builds its forms from: the declarations of methods and settings. */
public final class FormsView {
  private FormsView() {}

  public static Json of(Catalogue catalogue) {
    return new Json()
        .put("methods", catalogue.all(Imputer.class).stream().map(FormsView::method).toList())
        .put("settings", PageSettings.editable().stream().map(FormsView::setting).toList());
  }

  private static Json method(Imputer method) {
    return new Json()
        .put("name", method.name())
        .put("summary", method.summary())
        .put("parameters", method.parameters().stream().map(FormsView::parameter).toList());
  }

  private static Json parameter(Parameter<?> parameter) {
    String accepts = parameter.accepts();
    List<String> choices =
        accepts.equals("true or false")
            ? List.of("true", "false")
            : accepts.startsWith("one of ")
                ? List.of(accepts.substring("one of ".length()).split(", "))
                : List.of();
    return new Json()
        .put("name", parameter.name())
        .put("summary", parameter.summary())
        .put("accepts", accepts)
        .put("choices", choices)
        .put("usual", parameter.defaultText());
  }

  private static Json setting(Setting<?> setting) {
    return new Json()
        .put("key", setting.key())
        .put("title", PageSettings.title(setting.key()))
        .put("help", setting.help().replaceFirst("[;.] [Rr]epeatable\\.", "."))
        .put("label", setting.label())
        .put("type", setting.type().getSimpleName())
        .put("usuallyOn", setting.flags().get(0).startsWith("--no-"))
        .put("reads", FileSettings.all().contains(setting));
  }
}
