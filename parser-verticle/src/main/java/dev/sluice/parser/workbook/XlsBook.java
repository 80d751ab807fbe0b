package dev.sluice.parser.workbook;

import dev.sluice.shared.fault.ImportFault;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.ColumnInfoRecord;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MergeCellsRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hssf.record.RowRecord;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** An .xls workbook, read record by record. */
final class XlsBook implements Book {
  private static final int MOST_UNORDERED = 1_000_000;

  private interface Visitor {
    /**
     * Takes the number of the record's sheet from 0, or -1 for the workbook's own. Returns whether
     * to go on.
     */
    boolean visit(int sheet, org.apache.poi.hssf.record.Record record) throws IOException;
  }

  /** What a sheet's rows need, and what it tells apart from them. */
  private static final class Layout {
    private final BitSet hiddenRows = new BitSet();
    private final BitSet hiddenColumns = new BitSet();
    private final List<Range> merges = new ArrayList<>();
    private boolean unordered;
    private int lastRow;
    private int cells;
  }

  private final DirectoryNode root;
  private final List<BoundSheetRecord> bound = new ArrayList<>();
  private final Map<Integer, String> codes = new HashMap<>();
  private final List<Integer> styles = new ArrayList<>();
  private final Map<Integer, NumberFormat> formats = new HashMap<>();
  private final Map<Integer, Layout> layouts = new HashMap<>();
  private SSTRecord texts = new SSTRecord();
  private boolean from1904;

  XlsBook(DirectoryNode root) throws IOException {
    this.root = root;
    walk(
        (sheet, record) -> {
          if (sheet < 0) {
            note(record);
          } else {
            note(record, layouts.computeIfAbsent(sheet, first -> new Layout()));
          }
          return true;
        });
  }

  private void note(org.apache.poi.hssf.record.Record record) {
    if (record instanceof BoundSheetRecord sheet) {
      bound.add(sheet);
    } else if (record instanceof FormatRecord format) {
      codes.put(format.getIndexCode(), format.getFormatString());
    } else if (record instanceof ExtendedFormatRecord style) {
      styles.add(Short.toUnsignedInt(style.getFormatIndex()));
    } else if (record instanceof DateWindow1904Record window) {
      from1904 = window.getWindowing() == 1;
    } else if (record instanceof SSTRecord table) {
      texts = table;
    }
  }

  private static void note(org.apache.poi.hssf.record.Record record, Layout layout) {
    if (record instanceof CellValueRecordInterface cell) {
      layout.unordered |= cell.getRow() < layout.lastRow;
      layout.lastRow = cell.getRow();
      layout.cells++;
    } else if (record instanceof RowRecord row && row.getZeroHeight()) {
      layout.hiddenRows.set(row.getRowNumber());
    } else if (record instanceof ColumnInfoRecord columns
        && columns.getHidden()
        && columns.getFirstColumn() <= columns.getLastColumn()) {
      layout.hiddenColumns.set(columns.getFirstColumn(), columns.getLastColumn() + 1);
    } else if (record instanceof MergeCellsRecord merged) {
      for (int at = 0; at < merged.getNumAreas(); at++) {
        CellRangeAddress area = merged.getAreaAt(at);
        layout.merges.add(
            new Range(
                area.getFirstRow() + 1,
                area.getLastRow() + 1,
                area.getFirstColumn(),
                area.getLastColumn()));
      }
    }
  }

  @Override
  public List<Sheet> sheets() {
    List<BoundSheetRecord> inFile = List.of(BoundSheetRecord.orderByBofPosition(bound));
    return bound.stream()
        .map(
            sheet ->
                new Sheet(
                    sheet.getSheetname(),
                    Integer.toString(inFile.indexOf(sheet)),
                    !sheet.isHidden() && !sheet.isVeryHidden()))
        .toList();
  }

  @Override
  public void findMerges(Sheet sheet, MergedCells into) throws IOException {
    for (Range range : layout(sheet).merges) {
      into.add(range);
    }
  }

  @Override
  public Rows rows(Sheet sheet) {
    return new SheetRows(Integer.parseInt(sheet.part()), layout(sheet));
  }

  private Layout layout(Sheet sheet) {
    return layouts.getOrDefault(Integer.parseInt(sheet.part()), new Layout());
  }

  /** Some programs write cells in any order, and then a sheet is gathered whole. */
  private final class SheetRows implements Rows {
    private final int number;
    private final Layout layout;
    private final TreeMap<Integer, SheetRow> open = new TreeMap<>();
    private @Nullable FormulaRecord awaitingText;

    SheetRows(int number, Layout layout) {
      this.number = number;
      this.layout = layout;
    }

    @Override
    public boolean hidesColumn(int column) {
      return layout.hiddenColumns.get(column);
    }

    @Override
    public void read(Taker taker) throws IOException {
      if (layout.unordered && layout.cells > MOST_UNORDERED) {
        throw new ImportFault(
            "The sheet's cells are stored out of order, and are too many to sort. Save it as .xlsx or CSV.");
      }
      if (walk((sheet, record) -> sheet != number || take(record, taker))) {
        hand(Integer.MAX_VALUE, taker);
      }
    }

    private boolean take(org.apache.poi.hssf.record.Record record, Taker taker) throws IOException {
      if (record instanceof StringRecord text && awaitingText != null) {
        set(awaitingText, format(awaitingText).text(text.getString()));
        awaitingText = null;
      } else if (record instanceof CellValueRecordInterface cell) {
        awaitingText =
            cell instanceof FormulaRecord formula && formula.hasCachedResultString()
                ? formula
                : null;
        set(cell, value(cell));
        return layout.unordered || hand(cell.getRow(), taker);
      }
      return true;
    }

    private void set(CellValueRecordInterface at, Cell cell) {
      if (!cell.equals(Cell.EMPTY)) {
        open.computeIfAbsent(at.getRow(), row -> new SheetRow(row + 1, layout.hiddenRows.get(row)))
            .set(Short.toUnsignedInt(at.getColumn()), cell);
      }
    }

    private boolean hand(int before, Taker taker) throws IOException {
      while (!open.isEmpty() && open.firstKey() < before) {
        if (!taker.take(open.pollFirstEntry().getValue())) {
          return false;
        }
      }
      return true;
    }
  }

  private Cell value(CellValueRecordInterface cell) {
    if (cell instanceof NumberRecord number) {
      return number(cell, number.getValue());
    }
    if (cell instanceof LabelSSTRecord label) {
      return format(cell)
          .text(texts.getString(label.getSSTIndex()).getString().replace("\r\n", "\n"));
    }
    if (cell instanceof LabelRecord label) {
      return format(cell).text(label.getValue());
    }
    if (cell instanceof BoolErrRecord flag) {
      return flag.isError()
          ? error(flag.getErrorValue())
          : Cell.text(flag.getBooleanValue() ? "1" : "0");
    }
    return cell instanceof FormulaRecord formula ? result(formula) : Cell.EMPTY;
  }

  /**
   * A script that calculates nothing stores 0, and asks for the formula to be calculated on
   * opening.
   */
  private Cell result(FormulaRecord formula) {
    CellType type = formula.getCachedResultType();
    if (type == CellType.NUMERIC) {
      return formula.getValue() == 0 && formula.isCalcOnLoad()
          ? Formulas.PLACEHOLDER
          : number(formula, formula.getValue());
    }
    return type == CellType.ERROR
        ? error(formula.getCachedErrorValue())
        : type == CellType.BOOLEAN
            ? Cell.text(formula.getCachedBooleanValue() ? "1" : "0")
            : Cell.EMPTY;
  }

  private Cell number(CellValueRecordInterface cell, double value) {
    return Double.isFinite(value)
        ? format(cell).number(BigDecimal.valueOf(value))
        : Cell.error("#NUM!");
  }

  private static Cell error(int code) {
    return Cell.error(
        FormulaError.isValidCode(code) ? FormulaError.forInt(code).getString() : "#N/A");
  }

  private NumberFormat format(CellValueRecordInterface cell) {
    int style = Short.toUnsignedInt(cell.getXFIndex());
    return formats.computeIfAbsent(
        style < styles.size() ? styles.get(style) : 0,
        id -> new NumberFormat(codes.getOrDefault(id, NumberFormat.builtIn(id)), from1904));
  }

  /** Leaves out the charts within a sheet. Returns whether it came to the end. */
  private boolean walk(Visitor visitor) throws IOException {
    try (InputStream bytes =
        root.createDocumentInputStream(HSSFWorkbook.getWorkbookDirEntryName(root))) {
      RecordFactoryInputStream records = new RecordFactoryInputStream(bytes, false);
      int sheet = -2;
      int depth = 0;
      for (org.apache.poi.hssf.record.Record record = records.nextRecord();
          record != null;
          record = records.nextRecord()) {
        if (record instanceof BOFRecord) {
          sheet += depth++ == 0 ? 1 : 0;
        } else if (record instanceof EOFRecord) {
          depth--;
        } else if (depth == 1 && !visitor.visit(sheet, record)) {
          return false;
        }
      }
      return true;
    } catch (EncryptedDocumentException e) {
      throw new ImportFault("The workbook has a password. Save it without one, or as CSV.");
    } catch (OldFileFormatException e) {
      throw new ImportFault(
          "The workbook is in the format of Excel 95 or earlier. Save it as .xlsx or CSV.");
    }
  }
}
