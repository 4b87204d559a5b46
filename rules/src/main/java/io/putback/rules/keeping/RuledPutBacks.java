package io.putback.rules.keeping;

import io.putback.api.CellState;
import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.PutBack;
import io.putback.api.Table;
import io.putback.kernels.folds.RowLookup;
import io.putback.rules.recoding.BlankLabel;
import io.putback.rules.recoding.GapColumn;
import io.putback.rules.recoding.OneHotLabel;
import io.putback.rules.recoding.Recoding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A method's own put-backs, as questions about the user's columns with answers that keep the rules.
 * The method is never asked for one indicator of a group, nor for a structural zero, so those
 * questions are added, each with the holes that come with a real hole there.
 */
final class RuledPutBacks {
  private final RulePlan plan;
  private final Table training;

  private final RowLookup lookup;
  private final boolean rowsAlone;
  private final RandomGenerator random = Context.seeded(0).random();

  /** For each column that needs questions of its own, the columns that can settle its cells. */
  private final Map<Integer, Partners> partners = new TreeMap<>();

  private final BitSet neverAsked = new BitSet();

  /**
   * @param holes the training rows with a real hole in the column
   * @param chance that a question takes on one of those rows' holes, beyond its own row's
   */
  private record Partners(int[] places, int[] holes, double chance) {}

  /** A row of the training table, and the row of the method's put-back that answers it. */
  private record Question(int source, int answer, BitSet hidden, BitSet asked) {}

  /** Rows that are not filled alone stay as they are, one for one. */
  RuledPutBacks(
      RulePlan plan, Table training, Table encoded, boolean rowsAlone, List<String> copied) {
    this.rowsAlone = rowsAlone;
    lookup =
        new RowLookup(
            encoded.select(
                encoded.names().stream().filter(name -> !copied.contains(name)).toList()));
    this.plan = plan;
    this.training = training;

    for (Recoding recoding : plan.columns().recodings()) {
      for (int place : recoding.places()) {
        neverAsked.set(
            place,
            neverAsked.get(place)
                || recoding instanceof OneHotLabel
                || recoding instanceof BlankLabel);
        if (recoding instanceof OneHotLabel) {
          partners.put(
              place,
              partners(place, Arrays.stream(recoding.places()).filter(j -> j != place).toArray()));
        }
      }
    }
    plan.columns()
        .structural()
        .forEach(
            value -> partners.put(value.place(), partners(value.place(), value.when().places())));
  }

  private Partners partners(int place, int[] others) {
    int[] holes = training.column(place).missingRows();
    double wanted = shareWithHoles(holes, others);
    double present = shareWithHoles(training.column(place).knownRows(), others);
    return new Partners(
        others, holes, wanted > present ? (wanted - present) / (1 - present) / wanted : 0);
  }

  private double shareWithHoles(int[] rows, int[] places) {
    return Arrays.stream(rows)
        .mapToDouble(row -> Arrays.stream(places).anyMatch(j -> training.isMissing(row, j)) ? 1 : 0)
        .average()
        .orElse(0);
  }

  /** Empty if the put-back is not of rows of the training table. */
  Optional<PutBack> of(PutBack raw, double[] variances) {
    int[] sources = lookup.find(raw.truth()).orElse(null);
    if (sources == null) {
      return Optional.empty();
    }
    List<Question> questions = questions(raw, sources);
    Table truth = training.rows(questions.stream().mapToInt(Question::source).toArray());
    int width = plan.schema().columnCount();
    Table queries =
        truth.without(
            Cells.where(truth, (row, j) -> j < width && questions.get(row).hidden.get(j)));
    Set<Long> heldOut = new HashSet<>();
    questions.stream()
        .filter(one -> !one.asked.isEmpty())
        .forEach(one -> heldOut.add(lookup.hash(one.source)));
    int[] others =
        IntStream.range(0, training.rowCount())
            .filter(row -> !heldOut.contains(lookup.hash(row)))
            .toArray();
    RowKeeper keeper =
        new RowKeeper(
            plan,
            plan.constraints().stream().map(one -> Refitting.on(training, others, one)).toList(),
            RuleStage.keyedValues(plan, training, others),
            variances);
    Table own = queries.select(plan.schema().names());
    RuledRows settled =
        new RuledRows(
                plan,
                new EncodedTable(own, raw.queries(), EncodedTable.oddities(own, plan)),
                raw.fills(),
                row -> questions.get(row).answer)
            .settle(keeper, RuledImputer.lines(plan), false, Context.seeded(0).withThreads(1));
    Fills fills =
        RuledImputer.fills(queries, plan, RuledImputer.Choice.of(settled, questions.size()));
    Cells asked =
        Cells.where(
            truth, (row, j) -> questions.get(row).asked.get(j) && !fills.table().isMissing(row, j));
    return Optional.of(new PutBack(truth, asked, queries, fills));
  }

  private List<Question> questions(PutBack raw, int[] sources) {
    int[][] inside = new int[plan.width()][];
    Arrays.setAll(
        inside,
        place -> plan.columns().namesOf(place).stream().mapToInt(raw.truth()::indexOf).toArray());
    List<Question> questions = new ArrayList<>();
    List<Question> ofRow = new ArrayList<>();
    for (int i = 0; i < sources.length; i++) {
      Question question = translated(raw, i, sources[i], inside);
      if (leaks(raw, question, inside)) {
        question.asked.clear();
      } else if (rowsAlone && !isAskedNothing(raw, i)) {
        ofRow.add(question);
      }
      if (!rowsAlone || !question.asked.isEmpty() || isAskedNothing(raw, i)) {
        questions.add(question);
      }
      if (i + 1 == sources.length || sources[i + 1] != sources[i]) {
        for (Map.Entry<Integer, Partners> column :
            ofRow.isEmpty() ? Map.<Integer, Partners>of().entrySet() : partners.entrySet()) {
          added(raw, column.getKey(), column.getValue(), ofRow, inside).ifPresent(questions::add);
        }
        ofRow.clear();
      }
    }
    return questions;
  }

  private static boolean isAskedNothing(PutBack raw, int row) {
    return IntStream.range(0, raw.truth().columnCount())
        .noneMatch(j -> raw.asked().contains(row, j));
  }

  private Question translated(PutBack raw, int row, int source, int[][] inside) {
    BitSet hidden = new BitSet();
    BitSet asked = new BitSet();
    for (int place = 0; place < plan.schema().columnCount(); place++) {
      boolean gone = true;
      for (int j : inside[place]) {
        gone &= raw.queries().isMissing(row, j) && !raw.truth().isMissing(row, j);
      }
      if (gone && training.column(place).state(source) == CellState.KNOWN) {
        hidden.set(place);
        // Of an angle's two questions, one is enough.
        asked.set(place, !neverAsked.get(place) && raw.asked().contains(row, inside[place][0]));
      }
    }
    return new Question(source, row, hidden, asked);
  }

  /** Whether the method saw a gap, one end of which the question hides. */
  private boolean leaks(PutBack raw, Question question, int[][] inside) {
    for (GapColumn gap : plan.columns().gaps().keySet()) {
      boolean hidden = question.hidden.get(gap.earlier()) || question.hidden.get(gap.later());
      if (hidden && !raw.queries().isMissing(question.answer, inside[gap.place()][0])) {
        return true;
      }
    }
    return false;
  }

  /** A question about a cell that the method was not asked for, if a fair answer is at hand. */
  private Optional<Question> added(
      PutBack raw, int place, Partners others, List<Question> ofRow, int[][] inside) {
    Question first = ofRow.get(0);
    boolean askedAlready =
        !neverAsked.get(place) && !raw.truth().isMissing(first.answer, inside[place][0]);
    if (askedAlready || training.isMissing(first.source, place)) {
      return Optional.empty();
    }
    BitSet asked = new BitSet();
    asked.set(place);
    BitSet hidden = (BitSet) asked.clone();
    if (random.nextDouble() < others.chance) {
      int model = others.holes[random.nextInt(others.holes.length)];
      Arrays.stream(others.places).filter(j -> training.isMissing(model, j)).forEach(hidden::set);
    }
    return ofRow.stream()
        .filter(
            one -> hidden.stream().allMatch(j -> raw.queries().isMissing(one.answer, inside[j][0])))
        .findFirst()
        .map(one -> new Question(one.source, one.answer, hidden, asked));
  }
}
