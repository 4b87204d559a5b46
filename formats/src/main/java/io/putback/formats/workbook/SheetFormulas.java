package io.putback.formats.workbook;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFCell;

/** What a sheet's formulas say: which results are not known, and which rows are totals. */
final class SheetFormulas {
  private final Workbook book;
  private final int sheet;
  private final FormulaGraph graph;

  /** The formulas with no result that can be used. */
  private final Set<Cell> unknown = new HashSet<>();

  /** Works out the formulas that were saved without a result, or with 0 in its place. */
  SheetFormulas(Workbook book, int sheet) {
    this.book = book;
    this.sheet = sheet;
    graph = new FormulaGraph(book, sheet);
    boolean untrusted =
        book.getForceFormulaRecalculation()
            || graph.formulas().stream()
                .allMatch(formula -> isZero(formula.cell()) || lacksResult(formula.cell()));
    unknown.addAll(
        calculate(
            graph.formulas().stream()
                .filter(
                    formula -> lacksResult(formula.cell()) || (untrusted && isZero(formula.cell())))
                .toList()));
  }

  private static boolean isZero(Cell cell) {
    return SheetText.typeOf(cell) == CellType.NUMERIC && cell.getNumericCellValue() == 0;
  }

  private static boolean lacksResult(Cell cell) {
    return cell instanceof XSSFCell stored
        && (SheetText.typeOf(cell) == CellType.NUMERIC
            ? Objects.requireNonNullElse(stored.getRawValue(), "").isEmpty()
            : !stored.getCTCell().isSetV() && !stored.getCTCell().isSetIs());
  }

  /** Stores the results of formulas, and returns the cells of those that have none to repeat. */
  private List<Cell> calculate(List<FormulaGraph.Formula> formulas) {
    if (formulas.isEmpty()) {
      return List.of();
    }
    List<FormulaGraph.Area> chancy =
        graph.formulas().stream()
            .filter(FormulaGraph.Formula::chancy)
            .map(FormulaGraph.Formula::place)
            .toList();
    Set<FormulaGraph.Area> skipped = new HashSet<>(chancy);
    graph.dependingOn(chancy).forEach(formula -> skipped.add(formula.place()));
    FormulaEvaluator evaluator = book.getCreationHelper().createFormulaEvaluator();
    List<Cell> failed = new ArrayList<>();
    for (FormulaGraph.Formula formula : formulas) {
      try {
        if (skipped.contains(formula.place())) {
          failed.add(formula.cell());
        } else {
          evaluator.evaluateFormulaCell(formula.cell());
        }
      } catch (RuntimeException | StackOverflowError e) {
        failed.add(formula.cell());
      }
    }
    return failed;
  }

  boolean isUnknown(Cell cell) {
    return !unknown.isEmpty() && unknown.contains(cell);
  }

  /** Takes the formulas that depend on some cells as not known, and says whether there are any. */
  boolean doubt(List<FormulaGraph.Area> holes) {
    List<FormulaGraph.Formula> found = graph.dependingOn(holes);
    found.forEach(formula -> unknown.add(formula.cell()));
    return found.stream().anyMatch(formula -> formula.place().sheet() == sheet);
  }

  /**
   * Works out again what depends on cells that have changed; what still depends on a hole stays
   * unknown.
   */
  void recalculate(List<FormulaGraph.Area> changed, List<FormulaGraph.Area> holes) {
    List<FormulaGraph.Formula> stale = graph.dependingOn(changed);
    stale.forEach(formula -> unknown.remove(formula.cell()));
    unknown.addAll(calculate(stale));
    doubt(holes);
  }

  /**
   * The rows, from 1, in which most numbers are formulas that sum up their own column. Where most
   * rows are like that, they are a recurrence and not totals.
   */
  Set<Long> totals(int left, int right) {
    Map<Integer, Integer> summaries = new TreeMap<>();
    for (FormulaGraph.Formula formula : graph.formulas()) {
      FormulaGraph.Area place = formula.place();
      if (place.sheet() == sheet
          && place.left() >= left
          && place.left() <= right
          && FormulaGraph.summarises(formula)) {
        summaries.merge(place.top(), 1, Integer::sum);
      }
    }
    Set<Long> rows = new TreeSet<>();
    Sheet cells = book.getSheetAt(sheet);
    summaries.forEach(
        (row, count) -> {
          int constants = 0;
          for (Cell cell : cells.getRow(row)) {
            constants +=
                cell.getCellType() == CellType.NUMERIC
                        && cell.getColumnIndex() >= left
                        && cell.getColumnIndex() <= right
                    ? 1
                    : 0;
          }
          // A subtotal may repeat the year of its group.
          if (count > constants || (count == 1 && constants == 1 && isSum(cells.getRow(row)))) {
            rows.add(row + 1L);
          }
        });
    long run = rows.stream().filter(row -> rows.contains(row - 1)).count();
    return run > 8 && 2 * run > cells.getPhysicalNumberOfRows() ? Set.of() : rows;
  }

  private static boolean isSum(Row row) {
    for (Cell cell : row) {
      if (cell.getCellType() == CellType.FORMULA
          && cell.getCellFormula().matches("(SUM|SUBTOTAL)\\(.*")) {
        return true;
      }
    }
    return false;
  }
}
