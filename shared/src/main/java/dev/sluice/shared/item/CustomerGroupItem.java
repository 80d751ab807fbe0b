package dev.sluice.shared.item;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a row says of a customer group.
 *
 * @param taxClass its name or id; null where the row names none
 * @param remove whether an undo deletes the group
 */
public record CustomerGroupItem(String code, @Nullable String taxClass, boolean remove) {
  public static final String CODE = "code";
  public static final String TAX_CLASS = "tax_class";
  public static final List<String> COLUMNS = List.of(CODE, TAX_CLASS);
}
