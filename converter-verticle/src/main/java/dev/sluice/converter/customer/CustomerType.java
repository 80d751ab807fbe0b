package dev.sluice.converter.customer;

import dev.sluice.converter.values.SiteNames;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Set;

/** Customers, in the columns of Magento's own customer files. */
public final class CustomerType implements ImportType {
  /** In exports, but kept by the store itself. */
  private static final Set<String> IGNORED =
      Set.of(
          "confirmation",
          "created_at",
          "created_in",
          "updated_at",
          "rp_token",
          "rp_token_created_at",
          "failures_num",
          "first_failure",
          "lock_expires",
          "default_billing",
          "default_shipping",
          "email",
          "website_id",
          "store_id",
          "group_id",
          "password",
          "password_hash");

  private static final String STORE = "_store";
  private static final String GROUP = "group_id";

  @Override
  public String name() {
    return "customer";
  }

  @Override
  public Set<String> keyColumns() {
    return Set.of("email");
  }

  @Override
  public int likelihood(Set<String> columns) {
    return columns.contains("email") && !columns.contains("sku") ? 2 : 0;
  }

  @Override
  public ItemReader reader(Header header) {
    header.require("email");
    StoreSchema schema = header.schema();
    SiteNames sites = new SiteNames(schema.sites());
    Names<StoreSchema.Named> groups =
        Names.of(schema.groups(), StoreSchema.Named::name)
            .with(schema.groups(), group -> Integer.toString(group.id()));
    return new CustomerReader(
        header,
        "email",
        schema.customers().attributes(),
        IGNORED,
        List.of(STORE),
        (row, values) -> {
          if (row.hasValue("password") || row.hasValue("password_hash")) {
            row.warn(
                "Passwords are not imported. Customers set theirs by the link in the welcome e-mail, or by \"Forgot Your Password\".");
          }
          if (row.hasValue(GROUP)) {
            values.put(
                GROUP,
                Integer.toString(groups.require(GROUP, row.text(GROUP), "a customer group").id()));
          }
          if (row.hasValue(STORE) && !row.text(STORE).equalsIgnoreCase("admin")) {
            values.put("store_id", Integer.toString(sites.view(STORE, row.text(STORE)).id()));
          }
        });
  }
}
