package io.putback.cli.fill;

import io.putback.analysis.inference.Bootstrap;
import io.putback.analysis.inference.Family;
import io.putback.analysis.inference.Inference;
import io.putback.analysis.inference.LongForm;
import io.putback.analysis.inference.Pooling;
import io.putback.analysis.inference.Regression;
import io.putback.api.Context;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.Table;
import io.putback.cli.shell.Invocation;
import io.putback.cli.shell.ReadingOptions;
import io.putback.formats.TableFile;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code putback pool}. */
@Command(
    name = "pool",
    description = "Estimate a mean or a regression, with intervals that allow for the holes.")
public final class PoolCommand implements Callable<Integer> {
  private static final int USUAL_IMPUTATIONS = 20;

  /** The jackknife magnifies noise, so its default has no random choices. */
  private static final String STEADY = "em";

  private static final List<String> WAYS =
      List.of("--imputations", "--bootstrap", "--jackknife", "--fiml");
  private static final List<String> FILLING =
      List.of("--method", "--by", "--bounds", "--transform", "--outliers", "--no-rounding");

  @ParentCommand private Invocation main;
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "IN",
      description =
          "Completions in long form, with a column .imp, or a table with holes; - is standard input.")
  private String in;

  @Option(
      names = "--formula",
      required = true,
      paramLabel = "'y ~ a + b'",
      description =
          "The model. 'y ~ 1' is a mean or proportions, '.' is every other column, a:b and a*b are interactions, and `backticks` quote a name.")
  private String formula = "";

  @Option(
      names = "--family",
      paramLabel = "gaussian|binomial",
      description = "Linear or logistic (default: logistic if the response has labels).")
  private @Nullable String family;

  @Option(
      names = {"-m", "--method"},
      paramLabel = "SPEC",
      description =
          "How to fill a table with holes (default: "
              + ImputeCommand.SEVERAL
              + ", or "
              + STEADY
              + " for the jackknife).")
  private @Nullable String spec;

  @Option(
      names = "--imputations",
      paramLabel = "M",
      description =
          "Draw M completions and pool them by Rubin's rules (the default, with "
              + USUAL_IMPUTATIONS
              + ").")
  private int imputations = USUAL_IMPUTATIONS;

  @Option(
      names = "--df",
      paramLabel = "barnard-rubin|rubin|lipsitz",
      description = "The degrees of freedom for Rubin's rules (default: barnard-rubin).")
  private String freedom = "barnard-rubin";

  @Option(
      names = "--bootstrap",
      paramLabel = "B",
      description = "Impute inside each of B resamples of the rows.")
  private @Nullable Integer resamples;

  @Option(
      names = "--percentile",
      description = "With --bootstrap: percentile intervals instead of normal ones.")
  private boolean percentile;

  @Option(
      names = "--best-guess",
      description =
          "With --bootstrap: fill with best guesses, which bias slopes, instead of draws.")
  private boolean bestGuess;

  @Option(
      names = "--jackknife",
      description = "Leave out each row in turn, and fill the rest with best guesses.")
  private boolean jackknife;

  @Option(
      names = "--fiml",
      description = "Fill nothing: full-information maximum likelihood for a linear model.")
  private boolean fiml;

  @Option(
      names = "--level",
      paramLabel = "SHARE",
      description = "The intervals' confidence (default: 0.95).")
  private double level = 0.95;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private PipelineOptions filling;
  @Mixin private ReadingOptions reading;

  @Override
  public Integer call() {
    checkOptions();
    Regression model =
        Regression.of(formula)
            .withLevel(level)
            .withPooling(choice("--df", Pooling.values(), freedom));
    if (family != null) {
      model = model.withFamily(choice("--family", Family.values(), family));
    }
    Context context = main.context();
    TableFile file = reading.read(in);
    file.warnings().forEach(context::warn);
    PoolOutput output =
        LongForm.describes(file.table())
            ? pool(model, file.table(), context)
            : estimate(model, file.table(), context);
    main.terminal()
        .print(json ? output.json(main.terminal().listener().warnings()).text() : output.text());
    return 0;
  }

  private PoolOutput pool(Regression model, Table stacked, Context context) {
    refuse(
        Stream.concat(WAYS.stream(), FILLING.stream()).toList(),
        "a file in long form, whose holes are filled already; leave it out, or give the table with holes");
    List<Table> completions = LongForm.completions(stacked);
    return new PoolOutput(
        model.pool(completions, context), completions.size() + " completions", level);
  }

  private PoolOutput estimate(Regression model, Table table, Context context) {
    if (fiml) {
      return new PoolOutput(
          model.fiml(table, context), "full-information maximum likelihood", level);
    }
    Method method =
        filling.around(
            main.catalogue()
                .method(spec != null ? spec : jackknife ? STEADY : ImputeCommand.SEVERAL));
    String by = " by " + method.name();
    if (jackknife) {
      Inference inference = model.jackknife(table, method, context);
      main.terminal()
          .say(
              "The jackknife rests on best guesses, which suit a mean but bias slopes and proportions; --bootstrap does not.\n");
      return new PoolOutput(inference, "the jackknife of best guesses" + by, level);
    }
    if (resamples != null) {
      return new PoolOutput(
          model.bootstrap(table, method, new Bootstrap(resamples, percentile, !bestGuess), context),
          resamples
              + " resamples with "
              + (bestGuess ? "best guesses" : "draws")
              + by
              + (percentile ? ", percentile intervals" : ", normal intervals"),
          level);
    }
    return new PoolOutput(
        model.impute(table, method, imputations, context),
        imputations + " imputations" + by,
        level);
  }

  private void checkOptions() {
    List<String> ways = given(WAYS);
    if (ways.size() > 1) {
      throw new OptionException(
          String.join(" and ", ways) + " are different ways to allow for the holes; choose one.");
    }
    if (resamples == null && (percentile || bestGuess)) {
      throw new OptionException(
          (percentile ? "--percentile" : "--best-guess")
              + " belongs to the bootstrap; add --bootstrap B, or leave it out.");
    }
    if (fiml) {
      refuse(FILLING, "--fiml, which fills nothing; leave it out");
    }
    if (fiml || jackknife || resamples != null) {
      refuse(List.of("--df"), ways.get(0) + ", which does not use Rubin's rules; leave it out");
    }
  }

  private List<String> given(List<String> options) {
    return options.stream()
        .filter(command.commandLine().getParseResult()::hasMatchedOption)
        .toList();
  }

  private void refuse(List<String> options, String reason) {
    List<String> given = given(options);
    if (!given.isEmpty()) {
      throw new OptionException(given.get(0) + " does not go with " + reason + ".");
    }
  }

  private static <E extends Enum<E>> E choice(String option, E[] values, String typed) {
    List<String> names =
        Arrays.stream(values)
            .map(value -> value.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    int index = names.indexOf(typed.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw OptionException.unknown(option, typed, names);
    }
    return values[index];
  }
}
