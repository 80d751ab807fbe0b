package dev.sluice.converter.customer;

import dev.sluice.converter.values.AttributeValues;
import dev.sluice.converter.values.GroupNames;
import dev.sluice.converter.values.SiteNames;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.CustomerItem;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.request.Secrets;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** Reads a customer's own columns. */
final class AccountCells {
  private static final String STORE = "_store";
  private static final String GROUP = "group_id";
  private static final String HASH = "password_hash";
  private static final String CREATED = "created_at";

  /** Kept by the store itself, or read in a way of their own. */
  private static final Set<String> APART =
      Set.of(
          "confirmation",
          CREATED,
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
          GROUP,
          "password",
          HASH);

  /** A hash and its salt, and since Magento 2 the versions of its algorithms. */
  private static final Pattern MAGENTO_HASH = Pattern.compile("\\p{XDigit}{32,}:[^:\\s]*(:\\w+)*");

  private static final int LONGEST_HASH = 128;

  private final Map<String, Attribute> all;
  private final List<Attribute> attributes;
  private final StoreSchema schema;
  private final boolean exported;
  private final boolean creates;
  private final AttributeValues reader;
  private final AttributeValues stamps;
  private final SiteNames sites;
  private final Names<StoreSchema.Named> groups;
  private final GroupNames newGroups;

  AccountCells(ImportType.Header header) {
    schema = header.schema();
    creates = !Set.of(Behaviour.UPDATE, Behaviour.DELETE).contains(header.options().behaviour());
    exported = header.columns().containsAll(List.of("updated_at", "rp_token", "store_id"));
    stamps =
        exported && schema.module().exportsLocalTimes()
            ? new AttributeValues(header, schema.sites()::zone)
            : new AttributeValues(header);
    all = schema.customers().attributes();
    attributes =
        all.values().stream()
            .filter(
                attribute ->
                    !APART.contains(attribute.code())
                        && header.columns().contains(attribute.code()))
            .toList();
    reader = new AttributeValues(header);
    sites = new SiteNames(schema.sites());
    newGroups = new GroupNames(header);
    groups =
        Names.of(schema.groups(), StoreSchema.Named::name)
            .with(schema.groups(), group -> Integer.toString(group.id()));
  }

  List<String> columns() {
    return Stream.of(all.keySet(), APART, Set.of(STORE)).flatMap(Set::stream).toList();
  }

  CustomerItem read(Cells row, CustomerReader.Owner owner, Map<String, String> address) {
    // An export has 0 for no gender.
    Map<String, String> values =
        reader.readAll(
            attributes.stream()
                .filter(
                    attribute ->
                        !(attribute.code().equals("gender") && row.text("gender").equals("0")))
                .toList(),
            row);
    // The store trims these, which is no change.
    values.replaceAll((code, value) -> Names.trim(value));
    if (row.hasValue(GROUP)) {
      values.put(
          GROUP,
          groups
              .find(row.text(GROUP))
              .map(group -> Integer.toString(group.id()))
              .orElseGet(() -> newGroups.read(row, GROUP)));
    }
    Map<String, String> initial = new LinkedHashMap<>();
    if (row.hasValue(STORE)) {
      int view = view(row);
      (view == 0 ? initial : values).put("store_id", Integer.toString(view));
    }
    if (creates && row.hasValue(CREATED)) {
      // Without the module it is only warned of, and so need not be readable.
      initial.put(
          CREATED,
          schema.module().version() < StoreSchema.Module.COMPLETE
              ? row.text(CREATED)
              : stamps.time(row, CREATED, row.text(CREATED)));
    }
    Stream.of("created_in", "confirmation")
        .filter(row::hasValue)
        .forEach(
            column -> initial.put(column, AttributeValues.within255(column, row.text(column))));
    return new CustomerItem(
        owner.email(), owner.website(), null, values, initial, creates ? hash(row) : null, address);
  }

  /**
   * 0 for the admin's. An export can name one store view for a website's customers, and only
   * store_id has the customer's own.
   */
  private int view(Cells row) {
    if (row.text(STORE).equalsIgnoreCase("admin")) {
      return 0;
    }
    StoreSchema.View named = sites.view(STORE, row.text(STORE));
    int own = NumberUtils.toInt(row.text("store_id"), named.id());
    if (own == named.id()
        || !exported
        || !row.text("website_id").equals(Integer.toString(named.websiteId()))
        || (own != 0
            && schema.sites().views().stream()
                .noneMatch(view -> view.id() == own && view.websiteId() == named.websiteId()))) {
      return named.id();
    }
    row.warn(
        "Where _store and store_id name different store views of a website, store_id was taken, since Magento's export can write a wrong _store. To go by _store alone, remove the column store_id.");
    return own;
  }

  /** No message quotes it. */
  private static @Nullable String hash(Cells row) {
    if (row.hasValue("password")) {
      row.warn(
          "The column password is not imported, only password_hash. Customers set theirs by \"Forgot Your Password\".");
    }
    String hash = row.text(HASH);
    if (hash.equals(Secrets.HIDDEN)) {
      row.warn(
          "Some rows came back without their password_hash, which no answer or file of failed rows shows. Those customers have no password, and set one by \"Forgot Your Password\". To keep a hash, put it in the cell, or correct the row in its own import.");
      return null;
    }
    if (!row.hasValue(HASH)) {
      return null;
    }
    if (hash.length() > LONGEST_HASH) {
      throw new RowFault(
          RowFault.Code.BAD_VALUE,
          HASH,
          "it has "
              + hash.length()
              + " characters, and the store keeps "
              + LONGEST_HASH
              + ". Check the cell, or leave it blank.");
    }
    if (!MAGENTO_HASH.matcher(hash).matches()) {
      row.warn(
          "Some values of password_hash are not of Magento's form. Those customers can log in only if an extension of the store reads such hashes.");
    }
    return hash;
  }
}
