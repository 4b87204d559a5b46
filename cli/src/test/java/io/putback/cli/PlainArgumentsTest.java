package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.cli.fill.ImputeCommand;
import io.putback.cli.shell.Invocation;
import io.putback.cli.shell.PlainArguments;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

class PlainArgumentsTest {
  private static Optional<PlainArguments> read(String... words) {
    Invocation main = Main.grammar().getCommand();
    return new ImputeCommand().take(List.of(words), main);
  }

  @Test
  void everyOptionThatIsTakenHasTheValueThatPicocliGivesIt() {
    int taken = 0;
    for (OptionSpec option :
        Main.grammar().getSubcommands().get("impute").getCommandSpec().options()) {
      for (String flag : option.names()) {
        String line =
            option.arity().max() == 0
                ? flag + " in.csv " + flag
                : flag + " 7 in.csv " + flag + " 12";
        Optional<PlainArguments> plain = read(line.split(" "));
        if (plain.isPresent()) {
          taken++;
          ParseResult parsed = Main.grammar().parseArgs(("impute " + line).split(" ")).subcommand();
          Object value = parsed.matchedOption(flag).getValue();
          assertEquals(new PlainArguments("in.csv", Map.of(option.names()[0], value)), plain.get());
        }
      }
    }
    assertTrue(taken > 30, taken + " flags were taken");
  }

  @Test
  void anythingUnusualIsLeftToPicocli() {
    for (String line :
        List.of(
            "a b", "-q", "a -o", "a -o -q", "a -o=b", "a --seed x", "a -qv", "a --help", "-- a")) {
      assertEquals(Optional.empty(), read(line.split(" ")), line);
    }
  }

  @Test
  void aPlainLineRunsAsItDoesThroughPicocli() {
    assertEquals(
        Run.of(
                "impute",
                Run.PENGUINS,
                "--method=pmm",
                "--seed=5",
                "--draw",
                "--no-rounding",
                "--keep=sex")
            .succeeded(),
        Run.of(
            "impute",
            Run.PENGUINS,
            "-m",
            "pmm",
            "--seed",
            5,
            "--draw",
            "--no-rounding",
            "--keep",
            "sex"));
  }
}
