package io.putback.cli;

import static io.putback.cli.Sheet.cells;
import static io.putback.cli.Sheet.generated;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.cli.Sheet.Line;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Each kind of rule is found and kept, guessed and drawn, in a stored table and a generated one.
 */
class RuleCasesTest {
  /** Checks each row, as it was given and as it was filled. */
  private static void holds(
      String name, String second, BiPredicate<Line, Line> right, String... options) {
    for (String csv : List.of(Sheet.resource("rules/" + name + ".csv"), second)) {
      check(csv, right, options);
    }
  }

  private static void check(String csv, BiPredicate<Line, Line> right, String... options) {
    List<Line> given = Sheet.of(csv).lines();
    for (Sheet filled : Sheet.guessedAndDrawn(csv, options)) {
      for (int row = 0; row < given.size(); row++) {
        Line line = filled.lines().get(row);
        assertTrue(
            right.test(given.get(row), line),
            filled.names() + ": " + given.get(row) + " became " + line);
      }
    }
  }

  @Test
  void blanksThatDoNotApplyStay() {
    String second =
        generated(
            "income,owns,mortgage,term,rooms",
            260,
            random ->
                random.nextInt(3) == 0
                    ? cells("%d,no,,,%d", 20 + random.nextInt(40), 1 + random.nextInt(4))
                    : cells(
                        "%d,yes,%d,%d,%d",
                        30 + random.nextInt(60),
                        50 + random.nextInt(300),
                        5 + random.nextInt(25),
                        2 + random.nextInt(5)),
            2,
            4);
    holds(
        "not-applicable",
        second,
        (given, filled) ->
            filled.isBlank(2) == filled.text(1).equals("no")
                && filled.isBlank(3) == filled.isBlank(2));
  }

  @Test
  void untickedBoxesStayBlank() {
    String second =
        generated(
            "years,consent,email,phone,post",
            150,
            random ->
                cells(
                    "%d,ok,%s,%s,%s",
                    18 + random.nextInt(60),
                    random.nextInt(2) == 0 ? "x" : "",
                    random.nextInt(3) == 0 ? "x" : "",
                    random.nextInt(5) == 0 ? "x" : ""),
            0);
    holds(
        "tick-boxes",
        second,
        (given, filled) ->
            !filled.isBlank(0)
                && IntStream.range(2, 5).allMatch(j -> given.isBlank(j) == filled.isBlank(j)));
  }

  @Test
  void aSparseColumnOfFlagsIsLeft() {
    String second =
        generated(
            "site,flow,qualifier,level",
            200,
            random ->
                cells(
                    "s%d,%.1f,%s,%.2f",
                    random.nextInt(3),
                    40 * random.nextDouble(),
                    random.nextInt(8) > 0 ? "" : random.nextBoolean() ? "E" : "P",
                    random.nextDouble()),
            1);
    holds(
        "flags",
        second,
        (given, filled) -> !filled.isBlank(1) && given.isBlank(2) == filled.isBlank(2));
  }

  @Test
  void exactlyOneIndicatorIsSet() {
    String second =
        generated(
            "size,price,q1,q2,q3,q4",
            180,
            random -> {
              int season = random.nextInt(4);
              return cells(
                  "%d,%.1f,%s",
                  random.nextInt(90),
                  season + random.nextGaussian(),
                  List.of("1,0,0,0", "0,1,0,0", "0,0,1,0", "0,0,0,1").get(season));
            },
            2,
            3,
            4,
            5);
    holds(
        "one-hot",
        second,
        (given, filled) -> filled.sum(2, 6) == 1 && filled.cells().subList(2, 6).contains("1"));
  }

  @Test
  void derivedColumnsFollowFromTheirInputs() {
    String second =
        generated(
            "lab,run,radius,mass,load,dose,ln_dose",
            220,
            random -> {
              double radius = Math.rint(1400 + 500 * random.nextDouble()) / 10;
              double mass = Math.rint(400 + 600 * random.nextDouble()) / 10;
              double dose = Math.rint(100 * Math.exp(1 + random.nextGaussian())) / 100;
              return cells(
                  "l%d,%d,%.1f,%.1f,%.1f,%.2f,%.3f",
                  random.nextInt(3),
                  random.nextInt(40),
                  radius,
                  mass,
                  1e4 * mass / radius / radius,
                  dose,
                  Math.log(dose));
            },
            2,
            3,
            4,
            5,
            6);
    // Each of the cells is rounded.
    holds(
        "derived",
        second,
        (given, filled) ->
            Math.abs(filled.number(4) - 1e4 * filled.number(3) / Math.pow(filled.number(2), 2))
                    < 0.08
                && Math.abs(Math.exp(filled.number(6)) - filled.number(5))
                    < 0.0051 + 0.00051 * filled.number(5));
  }

  @Test
  void anAmountIsZeroExactlyWithoutACount() {
    String second =
        generated(
            "score,tenure,orders,spent",
            300,
            random -> {
              int orders = Math.max(0, random.nextInt(7) - 3);
              return cells(
                  "%.2f,%d,%d,%.2f",
                  random.nextGaussian(),
                  random.nextInt(50),
                  orders,
                  orders * 20 * Math.exp(random.nextGaussian()));
            },
            2,
            3);
    holds(
        "zero-claims",
        second,
        (given, filled) -> (filled.number(2) == 0) == (filled.number(3) == 0));
  }

  @Test
  void wholePartsAddUp() {
    String second =
        generated(
            "turnout,votes,red,green,blue,void",
            170,
            random -> {
              int[] parts = IntStream.of(400, 200, 90, 8).map(random::nextInt).toArray();
              return cells(
                  "%.2f,%d,%d,%d,%d,%d",
                  random.nextDouble(),
                  IntStream.of(parts).sum(),
                  parts[0],
                  parts[1],
                  parts[2],
                  parts[3]);
            },
            1,
            2,
            3,
            4,
            5);
    holds(
        "parts-of-total",
        second,
        (given, filled) ->
            filled.sum(2, 6) == filled.number(1)
                && filled.cells().subList(2, 6).stream().allMatch(cell -> cell.matches("\\d+")));
  }

  @Test
  void sharesAddUp() {
    String second =
        generated(
            "age,sleep,work,care,travel,rest",
            240,
            random -> {
              double[] parts =
                  DoubleStream.of(35, 30, 15, 8)
                      .map(most -> Math.rint(10 * most * random.nextDouble()) / 10)
                      .toArray();
              return cells(
                  "%d,%.1f,%.1f,%.1f,%.1f,%.1f",
                  random.nextInt(70),
                  parts[0],
                  parts[1],
                  parts[2],
                  parts[3],
                  100 - DoubleStream.of(parts).sum());
            },
            1,
            2,
            3,
            4,
            5);
    // The stored shares were each rounded, so known rows miss 100 by up to 0.2.
    holds(
        "shares",
        second,
        (given, filled) ->
            Math.abs(filled.sum(1, 6) - 100) < 0.25
                && IntStream.range(1, 6).allMatch(j -> filled.number(j) >= 0));
  }

  @Test
  void datesKeepTheirOrder() {
    String second =
        generated(
            "items,zone,ordered,shipped,delivered",
            210,
            random -> {
              LocalDate ordered = LocalDate.of(2020, 1, 1).plusDays(random.nextInt(300));
              LocalDate shipped = ordered.plusDays(random.nextInt(6));
              return cells(
                  "%d,%d,%s,%s,%s",
                  random.nextInt(9),
                  random.nextInt(4),
                  ordered,
                  shipped,
                  shipped.plusDays(random.nextInt(12)));
            },
            2,
            3,
            4);
    holds(
        "date-order",
        second,
        (given, filled) ->
            !filled.isBlank(2)
                && filled.text(2).compareTo(filled.text(3)) <= 0
                && filled.text(3).compareTo(filled.text(4)) <= 0);
  }

  @Test
  void aCellBelowItsLimitStaysOrIsReplacedBelowIt() {
    String second =
        generated(
            "iron,depth,lead",
            250,
            random -> {
              double iron = random.nextGaussian();
              double lead = Math.exp(iron - 1 + 0.5 * random.nextGaussian());
              return cells(
                  "%.2f,%d,%s",
                  iron, random.nextInt(80), lead < 0.5 ? "<0.50" : cells("%.2f", lead));
            },
            0,
            2);
    holds(
        "below-limit",
        second,
        (given, filled) ->
            given.text(2).startsWith("<") ? filled.text(2).equals("<0.50") : filled.number(2) >= 0);
    holds(
        "below-limit",
        second,
        (given, filled) ->
            filled.number(2) >= 0 && (!given.text(2).startsWith("<") || filled.number(2) <= 0.5),
        "--censored=lead");
  }

  @Test
  void theAdviceOnCodesIsSafeToFollow() {
    String second =
        generated(
            "weeks,mood,grade,pressure,shifts,pets",
            330,
            random ->
                cells(
                    "%d,%d,%d,%d,%d,%d",
                    60 + random.nextInt(45),
                    random.nextInt(15) == 0 ? 9 : 1 + random.nextInt(5),
                    random.nextInt(15) == 0 ? 99 : 6 + random.nextInt(12),
                    random.nextInt(15) == 0 ? 0 : 90 + random.nextInt(60),
                    random.nextInt(15) == 0 ? -9 : random.nextInt(40),
                    random.nextInt(4)),
            5);
    for (String csv : List.of(Sheet.resource("rules/codes.csv"), second)) {
      String[] advice =
          Pattern.compile("give (--\\S+) (\\S+)\\.")
              .matcher(Sheet.impute(csv, "-m", "mean").err())
              .results()
              .map(found -> found.group(1) + "=" + found.group(2))
              .toArray(String[]::new);
      check(
          csv,
          (given, filled) ->
              filled.text(0).equals(given.text(0))
                  && filled.number(1) <= 6
                  && filled.number(2) < 40
                  && filled.number(3) > 0
                  && filled.number(4) >= 0
                  && (given.isBlank(5) || filled.text(5).equals(given.text(5))),
          advice);
    }
  }

  @Test
  void wholeNumbersThatAreCodesAreFilledWithCodes() {
    int[] codes = {110, 4520, 2300, 871, 9004, 3318};
    String second =
        generated(
            "unit,floor,bay,tariff,price",
            280,
            random -> {
              int kind = random.nextInt(codes.length);
              return cells(
                  "u%d,%d,%d,%d,%.1f",
                  random.nextInt(3),
                  random.nextInt(9),
                  random.nextInt(30),
                  codes[kind],
                  3 * kind + random.nextGaussian());
            },
            3);
    for (String csv : List.of(Sheet.resource("rules/numeric-labels.csv"), second)) {
      Set<String> known =
          Sheet.of(csv).lines().stream()
              .filter(line -> !line.isBlank(3))
              .map(line -> line.text(3))
              .collect(Collectors.toSet());
      check(csv, (given, filled) -> known.contains(filled.text(3)));
    }
  }

  @Test
  void anglesWrapAtNorth() {
    String second =
        generated(
            "knots,depth,dir_mast,dir_roof",
            190,
            random -> {
              double heading = 25 * random.nextGaussian();
              return cells(
                  "%.1f,%d,%d,%d",
                  9 * random.nextDouble(),
                  random.nextInt(50),
                  Math.floorMod(Math.round(heading), 360),
                  Math.floorMod(Math.round(heading + 6 * random.nextGaussian()), 360));
            },
            2);
    assertTrue(Sheet.impute(second, "-m", "mean").err().contains("--type dir_mast=angle"));
    holds(
        "wind",
        second,
        (given, filled) ->
            filled.number(2) >= 0
                && filled.number(2) <= 360
                && (given.isBlank(3)
                    || Math.cos(Math.toRadians(filled.number(2) - filled.number(3))) > 0),
        "--type=dir_mast=angle",
        "--type=dir_roof=angle");
  }

  @Test
  void theAdviceOnBlanksFillsThemAndABadRuleIsRefused() {
    String csv = Sheet.resource("rules/flags.csv");
    assertTrue(Sheet.impute(csv, "-m", "mean").err().contains("--rule 'fill `rain flag`'"));
    for (String option : List.of("--rule=fill `rain flag`", "--no-discovery")) {
      assertTrue(
          Sheet.of(Sheet.impute(csv, "-m", "mean", option).out()).lines().stream()
              .noneMatch(line -> line.isBlank(2)),
          option);
    }
    Run.withInput(csv, "impute", "-", "--rule", "rian < 5").failed(2, "rian", "rain");
    Run.withInput(csv, "impute", "-", "--rule", "rain = temp + 100").failed(2, "rain = temp + 100");
  }
}
