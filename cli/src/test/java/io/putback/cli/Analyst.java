package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Uses the local page as a person does: with the mouse and the keyboard, waiting for each step. */
record Analyst(Browser browser, Path downloads) {
  private static final long PATIENCE_NANOS = 120_000_000_000L;

  void visit(String address) throws Exception {
    browser.resize(1024, "screen");
    browser.call("Page.setInterceptFileChooserDialog", Map.of("enabled", true));
    browser.call(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", downloads.toString()));
    browser.open(address);
  }

  /** Waits until a script gives a value that JavaScript takes for true. */
  void await(String script) throws Exception {
    for (long start = System.nanoTime();
        !browser.evaluate("Boolean(" + script + ")").asBoolean(); ) {
      if (System.nanoTime() - start > PATIENCE_NANOS) {
        fail(script + " never held on: " + text("body") + browser.console());
      }
      Thread.sleep(50);
    }
  }

  void see(String selector, String words) throws Exception {
    await(element(selector) + "?.innerText.includes(" + literal(words) + ")");
  }

  String text(String selector) throws Exception {
    await(element(selector));
    return browser.evaluate(element(selector) + ".innerText").asText();
  }

  void click(String selector) throws Exception {
    await(element(selector + ":not([aria-disabled])"));
    JsonNode place =
        browser.evaluate(
            "(e => { e.scrollIntoView({block: 'center'}); return e.getBoundingClientRect().toJSON(); })("
                + element(selector)
                + ")");
    double x = place.get("x").asDouble() + place.get("width").asDouble() / 2;
    double y = place.get("y").asDouble() + place.get("height").asDouble() / 2;
    for (String type : List.of("mousePressed", "mouseReleased")) {
      browser.call(
          "Input.dispatchMouseEvent",
          Map.of("type", type, "x", x, "y", y, "button", "left", "clickCount", 1));
    }
  }

  /** A headless browser opens no list, so the choice is made for it. */
  void choose(String selector, String value) throws Exception {
    await(element(selector));
    browser.evaluate(
        "(e => { e.value = "
            + literal(value)
            + "; e.dispatchEvent(new Event('change')); })("
            + element(selector)
            + ")");
  }

  /** Replaces a field's text, and presses Enter. */
  void enter(String selector, String text) throws Exception {
    click(selector);
    browser.evaluate(element(selector) + ".select()");
    browser.call("Input.insertText", Map.of("text", text));
    press("Enter");
  }

  void press(String key) throws Exception {
    boolean enter = key.equals("Enter");
    for (String type : List.of("keyDown", "keyUp")) {
      browser.call(
          "Input.dispatchKeyEvent",
          Map.of(
              "type",
              type,
              "key",
              key,
              "text",
              enter ? "\r" : "",
              "windowsVirtualKeyCode",
              enter ? 13 : 0));
    }
  }

  void upload(Path file) throws Exception {
    click("#file");
    JsonNode chooser = browser.call("Runtime.evaluate", Map.of("expression", element("#chooser")));
    browser.call(
        "DOM.setFileInputFiles",
        Map.of(
            "files",
            List.of(file.toAbsolutePath().toString()),
            "objectId",
            chooser.at("/result/objectId").asText()));
  }

  byte[] download(String selector, String name) throws Exception {
    click(selector);
    Path file = downloads.resolve(name);
    for (long start = System.nanoTime();
        !Files.exists(file) || Files.size(file) == 0;
        Thread.sleep(50)) {
      assertTrue(System.nanoTime() - start < PATIENCE_NANOS, name + " did not come");
    }
    return Files.readAllBytes(file);
  }

  /** Goes to a step, and checks that it fits the window once its charts have come. */
  void goTo(String step) throws Exception {
    click("#to-" + step);
    await(element("#" + step + "-screen") + " && !" + element("[aria-busy=true], .loading"));
    assertTrue(
        browser.evaluate("document.documentElement.scrollWidth <= innerWidth").asBoolean(),
        step + " is too wide");
  }

  private static String element(String selector) {
    return "document.querySelector(" + literal(selector) + ")";
  }

  private static String literal(String text) {
    return TextNode.valueOf(text).toString();
  }
}
