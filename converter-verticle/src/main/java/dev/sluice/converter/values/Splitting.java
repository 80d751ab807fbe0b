package dev.sluice.converter.values;

import java.util.List;

/** How an import parts a column's cell into values. */
public interface Splitting {
  /** Takes a trimmed text that is not empty. */
  List<String> split(String text);

  /** The cell that is parted into some values. Throws a RowFault if there is none. */
  String join(List<String> values);
}
