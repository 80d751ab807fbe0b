package dev.sluice.shared.extension;

import static java.util.Comparator.comparingInt;

import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;

/**
 * A kind of data: a request's {@code importType}. This half turns rows into items. The {@link
 * ItemWriter} of the same name writes them.
 */
public interface ImportType extends Extension {
  /** Columns that mark a row as the header. */
  Set<String> keyColumns();

  /** How surely a header is of this type: 0 if it cannot be. The highest wins. */
  int likelihood(Set<String> columns);

  /** The type with a name, or else the one that some columns are likeliest to be of. */
  static Optional<ImportType> of(
      Extensions<ImportType> types, String name, Collection<String> columns) {
    Set<String> names = Set.copyOf(columns);
    return types
        .find(name)
        .or(
            () ->
                types.all().stream()
                    .filter(type -> type.likelihood(names) > 0)
                    .max(comparingInt(type -> type.likelihood(names))));
  }

  /** Other names that files have for its columns, each with the name that its reader knows. */
  default Map<String, String> columnAliases() {
    return Map.of();
  }

  /** Whether a row takes the column from the row above, when it leaves all such columns blank. */
  default boolean carriesDown(String column) {
    return false;
  }

  /** Checks the header, throwing an {@link ImportFault}, and gives the reader of its rows. */
  ItemReader reader(Header header);

  /**
   * What a reader is made from.
   *
   * @param columns in the spelling of {@link Names#column}, after mapping and rules
   * @param knownColumns hears of all that the type takes, for a user to map to
   * @param mapped the columns that the mapping or a rule has made
   */
  record Header(
      List<String> columns,
      ImportOptions options,
      Format format,
      StoreSchema schema,
      Consumer<String> warnings,
      Consumer<Collection<String>> knownColumns,
      Set<String> mapped) {
    /** More unknown columns than this share one warning. */
    private static final int MOST_APART = 10;

    public Header(
        List<String> columns,
        ImportOptions options,
        Format format,
        StoreSchema schema,
        Consumer<String> warnings) {
      this(columns, options, format, schema, warnings, known -> {});
    }

    public Header(
        List<String> columns,
        ImportOptions options,
        Format format,
        StoreSchema schema,
        Consumer<String> warnings,
        Consumer<Collection<String>> knownColumns) {
      this(columns, options, format, schema, warnings, knownColumns, Set.of());
    }

    public Header with(List<String> otherColumns) {
      return new Header(otherColumns, options, format, schema, warnings, knownColumns, mapped);
    }

    /** The first of some names for one column that the source has. */
    public Optional<String> find(String... names) {
      return Arrays.stream(names).filter(columns::contains).findFirst();
    }

    public String require(String... names) {
      return find(names)
          .orElseThrow(
              () ->
                  new ImportFault(
                      "The source has no column \""
                          + names[0]
                          + "\". Its columns are: "
                          + StringUtils.abbreviate(String.join(", ", columns), 600)
                          + ". Add the column, or rename one with mapping."));
    }

    /** Warns of each column that is not among the known ones. */
    public void warnOfUnknown(Collection<String> known) {
      knownColumns.accept(known);
      Names<String> names = Names.of(known, name -> name);
      List<String> unknown = columns.stream().filter(column -> !known.contains(column)).toList();
      List<String> together =
          unknown.size() <= MOST_APART
              ? List.of()
              : unknown.stream().filter(column -> names.nearest(column).isEmpty()).toList();
      for (String column : unknown) {
        if (!together.contains(column)) {
          warnings.accept(
              "The column \""
                  + column
                  + "\" is not known to the store, and was ignored."
                  + names
                      .nearest(column)
                      .map(near -> " Did you mean \"" + near + "\"?")
                      .orElse(""));
        }
      }
      if (!together.isEmpty()) {
        warnings.accept(
            together.size()
                + " columns are not known to the store, and were ignored: "
                + StringUtils.abbreviate(String.join(", ", together), 2000)
                + ".");
      }
    }
  }

  /** Reads the rows under one header. Many threads share it. */
  interface ItemReader {
    /** The row's SKU, e-mail address or the like. Empty if it has none. */
    String key(Cells row);

    /** Rows of one unit are applied together, and never by two imports at once. */
    default String unit(String key) {
      return Names.key(key);
    }

    /** The row's item, a record that Jackson can write. Throws a {@link RowFault}. */
    Object read(Cells row);

    /** Whether the store takes such items by the hundred in one call. */
    default boolean light() {
      return false;
    }
  }
}
