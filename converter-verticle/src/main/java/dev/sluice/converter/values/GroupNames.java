package dev.sluice.converter.values;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.TierItem;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Finds the customer groups that rows name. */
public final class GroupNames {
  private static final int LONGEST = 32;

  private final Names<String> names;
  private final boolean creates;

  /** Takes more names that the column may have. */
  public GroupNames(ImportType.Header header, String... more) {
    names =
        Names.of(
            Stream.concat(
                    Arrays.stream(more),
                    header.schema().groups().stream().map(StoreSchema.Named::name))
                .toList(),
            name -> name);
    creates = header.options().createMissingGroups();
  }

  /** The store's spelling, or the row's for a group that is to be created. */
  public String read(Cells row, String column) {
    String name = row.text(column);
    // A bare number is the id of another store's group.
    boolean creatable = !StringUtils.isNumeric(name);
    return names
        .find(name)
        .orElseGet(
            () -> {
              if (creates && creatable) {
                return checked(column, name);
              }
              throw RowFault.value(
                  column,
                  name,
                  "is not a customer group."
                      + names.hint(name)
                      + (creatable ? " To add new groups, set createMissingGroups." : ""));
            });
  }

  /** Magento would cut a longer name unasked. */
  public static String checked(String column, String name) {
    if (Names.fold(name).equals(Names.fold(TierItem.ALL_GROUPS))) {
      throw RowFault.value(
          column, name, "stands for every group in tier prices. Choose another name.");
    }
    return Codes.read(column, name, LONGEST);
  }
}
