package dev.sluice.converter.values;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** Finds a store's websites and store views by what a file calls them. */
public final class SiteNames {
  public static final String VIEW_COLUMN = "store_view_code";

  private final Names<StoreSchema.Website> websites;
  private final Names<StoreSchema.View> views;

  public SiteNames(StoreSchema.Sites sites) {
    websites =
        Names.of(sites.websites(), StoreSchema.Website::code)
            .with(sites.websites(), StoreSchema.Website::name);
    views = Names.of(sites.views(), StoreSchema.View::code);
  }

  public StoreSchema.Website website(String column, String name) {
    return websites.require(column, name, "a website");
  }

  public StoreSchema.View view(String column, String code) {
    return views.require(column, code, "a store view");
  }

  /** The code of the row's store view, or null for a row of default values. */
  public @Nullable String viewOf(Cells row) {
    String code = row.text(VIEW_COLUMN);
    return code.isEmpty() || Strings.CI.equalsAny(code, "admin", "all")
        ? null
        : view(VIEW_COLUMN, code).code();
  }
}
