package io.putback.formats.workbook;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.hssf.usermodel.HSSFEvaluationWorkbook;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.formula.EvaluationName;
import org.apache.poi.ss.formula.EvaluationSheet;
import org.apache.poi.ss.formula.EvaluationWorkbook;
import org.apache.poi.ss.formula.ExternSheetReferenceToken;
import org.apache.poi.ss.formula.ptg.AbstractFunctionPtg;
import org.apache.poi.ss.formula.ptg.AreaPtgBase;
import org.apache.poi.ss.formula.ptg.NamePtg;
import org.apache.poi.ss.formula.ptg.Ptg;
import org.apache.poi.ss.formula.ptg.Pxg3D;
import org.apache.poi.ss.formula.ptg.RefPtgBase;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFEvaluationWorkbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;

/** Which cells the formulas of a workbook use, through ranges, names, tables and other sheets. */
final class FormulaGraph {
  /** A block of cells on one sheet; the ends are included. */
  record Area(int sheet, int top, int bottom, int left, int right) {
    static Area of(Cell cell) {
      int sheet = cell.getSheet().getWorkbook().getSheetIndex(cell.getSheet());
      return new Area(
          sheet,
          cell.getRowIndex(),
          cell.getRowIndex(),
          cell.getColumnIndex(),
          cell.getColumnIndex());
    }
  }

  /**
   * A formula's cell and the areas that it uses.
   *
   * @param chancy whether its result depends on the clock or on chance
   */
  record Formula(Cell cell, Area place, List<Area> uses, boolean chancy) {}

  private static final Set<String> CHANCY = Set.of("RAND", "RANDBETWEEN", "NOW", "TODAY");
  private static final Set<String> INDIRECT = Set.of("INDIRECT", "OFFSET");
  private static final int DEEPEST_NAME = 8;

  private final EvaluationWorkbook book;
  private final List<Formula> formulas = new ArrayList<>();

  /** The formulas of a sheet, and of every sheet that those lead to. */
  FormulaGraph(Workbook workbook, int start) {
    book =
        workbook instanceof XSSFWorkbook xml
            ? XSSFEvaluationWorkbook.create(xml)
            : HSSFEvaluationWorkbook.create((HSSFWorkbook) workbook);
    List<Integer> sheets = new ArrayList<>(List.of(start));
    for (int i = 0; i < sheets.size(); i++) {
      EvaluationSheet cells = book.getSheet(sheets.get(i));
      for (Row row : workbook.getSheetAt(sheets.get(i))) {
        for (Cell cell : row) {
          if (cell.getCellType() == CellType.FORMULA) {
            Formula formula = read(cell, cells);
            formulas.add(formula);
            formula.uses.stream()
                .map(Area::sheet)
                .filter(sheet -> sheet >= 0 && !sheets.contains(sheet))
                .forEach(sheets::add);
          }
        }
      }
    }
  }

  private Formula read(Cell cell, EvaluationSheet cells) {
    Area place = Area.of(cell);
    List<Area> uses = new ArrayList<>();
    Set<String> functions = new HashSet<>();
    try {
      collect(
          book.getFormulaTokens(cells.getCell(place.top, place.left)),
          place.sheet,
          uses,
          functions,
          0);
    } catch (RuntimeException e) {
      // POI does not know the newest syntax, but plain references can still be picked out.
      functions.addAll(INDIRECT);
      Matcher found =
          Pattern.compile(
                  "(?<![\\w!.])\\$?[A-Z]{1,3}\\$?\\d{1,7}(:\\$?[A-Z]{1,3}\\$?\\d{1,7})?(?![\\w(])")
              .matcher(text(cell));
      while (found.find()) {
        CellRangeAddress area = CellRangeAddress.valueOf(found.group());
        uses.add(
            new Area(
                place.sheet,
                area.getFirstRow(),
                area.getLastRow(),
                area.getFirstColumn(),
                area.getLastColumn()));
      }
    }
    if (!Collections.disjoint(functions, INDIRECT)) {
      // Where it leads cannot be followed; most such formulas use their own row.
      uses.add(new Area(place.sheet, place.top, place.top, 0, Integer.MAX_VALUE));
    }
    return new Formula(cell, place, uses, !Collections.disjoint(functions, CHANCY));
  }

  private static String text(Cell cell) {
    return cell instanceof XSSFCell stored && stored.getCTCell().isSetF()
        ? stored.getCTCell().getF().getStringValue()
        : "";
  }

  private void collect(Ptg[] tokens, int own, List<Area> uses, Set<String> functions, int depth) {
    for (Ptg token : tokens) {
      int[] sheets = sheets(token, own);
      for (int sheet = sheets[0]; sheet <= sheets[1]; sheet++) {
        if (token instanceof RefPtgBase cell) {
          uses.add(
              new Area(sheet, cell.getRow(), cell.getRow(), cell.getColumn(), cell.getColumn()));
        } else if (token instanceof AreaPtgBase area) {
          uses.add(
              new Area(
                  sheet,
                  area.getFirstRow(),
                  area.getLastRow(),
                  area.getFirstColumn(),
                  area.getLastColumn()));
        }
      }
      if (token instanceof AbstractFunctionPtg function) {
        functions.add(function.getName());
      } else if (token instanceof NamePtg pointer && depth < DEEPEST_NAME) {
        EvaluationName name = book.getName(pointer);
        if (name.hasFormula()) {
          collect(name.getNameDefinition(), own, uses, functions, depth + 1);
        }
      }
    }
  }

  /** The first and last sheet that a token refers to; none if it is in another workbook. */
  private int[] sheets(Ptg token, int own) {
    String first;
    String last = null;
    if (token instanceof Pxg3D named) {
      first = named.getExternalWorkbookNumber() > 0 ? "" : named.getSheetName();
      last = named.getLastSheetName();
    } else if (token instanceof ExternSheetReferenceToken numbered) {
      EvaluationWorkbook.ExternalSheet other =
          book.getExternalSheet(numbered.getExternSheetIndex());
      first = other == null || other.getWorkbookName() != null ? "" : other.getSheetName();
    } else {
      return new int[] {own, own};
    }
    int from = first == null ? own : book.getSheetIndex(first);
    return new int[] {from, last == null ? from : book.getSheetIndex(last)};
  }

  List<Formula> formulas() {
    return formulas;
  }

  /** The formulas that use any of some single cells, directly or through other formulas. */
  List<Formula> dependingOn(List<Area> cells) {
    Map<Integer, NavigableMap<Integer, BitSet>> marked = new HashMap<>();
    Consumer<Area> mark =
        cell ->
            marked
                .computeIfAbsent(cell.sheet, key -> new TreeMap<>())
                .computeIfAbsent(cell.left, key -> new BitSet())
                .set(cell.top);
    cells.forEach(mark);
    List<Formula> found = new ArrayList<>();
    List<Formula> open = cells.isEmpty() ? List.of() : formulas;
    // Chains run down or up a sheet, so passes in turn forwards and backwards soon settle.
    for (int before = -1; before < found.size(); ) {
      before = found.size();
      List<Formula> left = new ArrayList<>();
      for (Formula formula : open) {
        if (formula.uses.stream().anyMatch(area -> touches(area, marked.get(area.sheet)))) {
          found.add(formula);
          mark.accept(formula.place);
        } else {
          left.add(formula);
        }
      }
      Collections.reverse(left);
      open = left;
    }
    return found;
  }

  private static boolean touches(Area area, @Nullable NavigableMap<Integer, BitSet> columns) {
    return columns != null
        && area.left <= area.right
        && columns.subMap(area.left, true, area.right, true).values().stream()
            .mapToInt(rows -> rows.nextSetBit(Math.max(area.top, 0)))
            .anyMatch(row -> row >= 0 && row <= area.bottom);
  }

  /** Whether a formula draws on several cells of its own column, all above it or all below. */
  static boolean summarises(Formula formula) {
    Area place = formula.place;
    long above = 0;
    long below = 0;
    for (Area area : formula.uses) {
      if (area.sheet == place.sheet && area.left == place.left && area.right == place.left) {
        above += Math.max(0, Math.min(area.bottom + 1, place.top) - area.top);
        below += Math.max(0, area.bottom - Math.max(area.top - 1, place.top));
      }
    }
    return Math.min(above, below) == 0 && above + below > 1;
  }
}
