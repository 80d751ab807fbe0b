package dev.sluice.parser.workbook;

import java.io.IOException;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** A workbook, in any of its formats. */
interface Book {
  /** A sheet. Its part tells its format's reader where it lies. */
  record Sheet(String name, String part, boolean visible) {}

  /** One reading of a sheet's rows. */
  interface Rows {
    void read(Taker taker) throws IOException, XMLStreamException;

    /** Known once a row has been read. */
    boolean hidesColumn(int column);

    /** Whether a formula's result was taken that a script supplied. */
    default boolean tookSuppliedResults() {
      return false;
    }
  }

  interface Taker {
    /** Returns whether to go on. */
    boolean take(SheetRow row) throws IOException;
  }

  List<Sheet> sheets();

  Rows rows(Sheet sheet);

  void findMerges(Sheet sheet, MergedCells into) throws IOException, XMLStreamException;
}
