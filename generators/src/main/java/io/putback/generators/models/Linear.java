package io.putback.generators.models;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Generator;
import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Sample;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Predictors as in {@link Mixed} and a response y = β₀ + Xβ + noise × N(0, 1), or a binary one with
 * logit P(yes) = β₀ + Xβ. Labels enter as contrasts with the first, and β is uniform on (−1, 1)
 * unless given. Faisal 2018, 7.5 and 9.4.
 *
 * <p>With a curved relation, every second numeric predictor is ρ(u² − 1)/√2 + √(1 − ρ²) N(0, 1),
 * where u is the numeric predictor before it. The response is then curved in u, and a linear
 * imputation model is wrong, while the regression of y on all predictors keeps its true β.
 */
public final class Linear implements Generator {
  enum Relation {
    LINEAR,
    CURVED
  }

  enum Response {
    NUMERIC,
    BINARY
  }

  private static final Parameter<Relation> RELATION =
      Parameter.choice(
              "relation",
              "curved makes every second numeric predictor a parabola in the one before",
              Relation.class)
          .withDefault("linear");
  private static final Parameter<Response> RESPONSE =
      Parameter.choice("response", "a number, or no and yes from a logistic model", Response.class)
          .withDefault("numeric");
  private static final Parameter<Double> NOISE =
      Parameter.number("noise", "the deviation of a numeric response's error", 0, 1e100)
          .withDefault("1");
  private static final Parameter<Double> INTERCEPT =
      Parameter.number("intercept", "the constant term", -1e100, 1e100).withDefault("0.5");
  private static final Parameter<List<String>> COEFFICIENTS =
      Parameter.list(
          "coefficients",
          "the first terms' coefficients, with 0 for the rest; by default all are uniform on (-1, 1)");

  @Override
  public String name() {
    return "linear";
  }

  @Override
  public String summary() {
    return "correlated predictors and a response y with known regression coefficients";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return CorrelatedNormals.parameters(
        List.of(
            RELATION,
            RESPONSE,
            NOISE,
            INTERCEPT,
            COEFFICIENTS,
            Cuts.SHARE.withDefault("0"),
            Cuts.LABELS.withDefault("3+4"),
            Cuts.RATIO,
            Cuts.SHUFFLE));
  }

  @Override
  public Sample generate(Settings settings, Context context) {
    CorrelatedNormals correlation = new CorrelatedNormals(settings);
    int width = correlation.width();
    Cuts cuts = new Cuts(width, settings.get(Cuts.SHARE), settings, context);
    int[] bent = bent(cuts, width, settings);
    double rho = settings.get(CorrelatedNormals.RHO);
    List<String> terms = terms(cuts, width);
    double[] coefficients = coefficients(terms, settings, context.derive("coefficients").random());
    boolean binary = settings.get(RESPONSE) == Response.BINARY;
    double noise = settings.get(NOISE);
    RowSampler.Model model =
        (row, random, cells) -> {
          correlation.draw(random, cells);
          for (int i = 1; i < bent.length; i += 2) {
            double parabola = (cells[bent[i - 1]] * cells[bent[i - 1]] - 1) / Math.sqrt(2);
            cells[bent[i]] = rho * parabola + Math.sqrt(1 - rho * rho) * random.nextGaussian();
          }
          cuts.apply(cells);
          double signal = signal(cells, cuts, coefficients);
          if (binary) {
            cells[width] = random.nextDouble() * (1 + StrictMath.exp(-signal)) < 1 ? 1 : 0;
          } else {
            cells[width] = signal + noise * random.nextGaussian();
          }
        };
    double[][] columns = RowSampler.draw(settings.get(RowSampler.COUNT), width + 1, context, model);
    Column response =
        RowSampler.column("y", binary ? List.of("no", "yes") : List.of(), columns[width]);
    Table table = RowSampler.table(Arrays.copyOf(columns, width), cuts::labels).with(response);
    Map<String, Double> truth = new LinkedHashMap<>();
    for (int term = 0; term < coefficients.length; term++) {
      truth.put(terms.get(term), coefficients[term]);
    }
    return Sample.of(table).withResponse("y", truth);
  }

  /** The columns that pair up into parabolas. */
  private static int[] bent(Cuts cuts, int width, Settings settings) {
    if (settings.get(RELATION) == Relation.LINEAR) {
      return new int[0];
    }
    int[] numeric =
        IntStream.range(0, width).filter(column -> cuts.labelCount(column) == 0).toArray();
    if (numeric.length < 2) {
      throw new OptionException(
          "A curved relation needs two numeric predictors; raise 'columns' or lower 'categorical'.");
    }
    return numeric;
  }

  /** The terms, named as R names them. */
  private static List<String> terms(Cuts cuts, int width) {
    List<String> terms = new ArrayList<>(List.of("(Intercept)"));
    for (int column = 0; column < width; column++) {
      String name = RowSampler.name(column);
      if (cuts.labelCount(column) == 0) {
        terms.add(name);
      }
      cuts.labels(column).stream().skip(1).forEach(label -> terms.add(name + label));
    }
    return terms;
  }

  private static double[] coefficients(
      List<String> terms, Settings settings, RandomGenerator random) {
    double[] coefficients = new double[terms.size()];
    List<String> given = settings.find(COEFFICIENTS).orElse(List.of());
    if (given.size() >= terms.size()) {
      throw new OptionException(
          "Parameter 'coefficients' lists "
              + given.size()
              + " numbers, but the predictors have only "
              + (terms.size() - 1)
              + " terms.");
    }
    if (given.isEmpty()) {
      Arrays.setAll(coefficients, term -> random.nextDouble(-1, 1));
    }
    coefficients[0] = settings.get(INTERCEPT);
    for (int i = 0; i < given.size(); i++) {
      coefficients[i + 1] = number(given.get(i));
    }
    return coefficients;
  }

  private static double number(String text) {
    if (!text.matches("-?(\\d+\\.?\\d*|\\.\\d+)([eE]-?\\d{1,2})?")) {
      throw new OptionException("Parameter 'coefficients' must list numbers, not '" + text + "'.");
    }
    return Double.parseDouble(text);
  }

  /** β₀ + Xβ for a row whose last cell is the response. */
  private static double signal(double[] cells, Cuts cuts, double[] coefficients) {
    double sum = coefficients[0];
    int term = 1;
    for (int column = 0; column < cells.length - 1; column++) {
      int labels = cuts.labelCount(column);
      if (labels == 0) {
        sum += coefficients[term++] * cells[column];
      } else {
        sum += cells[column] == 0 ? 0 : coefficients[term + (int) cells[column] - 1];
        term += labels - 1;
      }
    }
    return sum;
  }
}
