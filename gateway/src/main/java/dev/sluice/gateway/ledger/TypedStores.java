package dev.sluice.gateway.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.settings.StoreSettings;
import dev.sluice.shared.stores.SealedStore;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stores that were set up over the API. */
public final class TypedStores {
  /** What is shown has no secrets. */
  public record Saved(SealedStore store, JsonNode shown) {}

  private final Database database;

  TypedStores(Database database) {
    this.database = database;
  }

  /** The same for all gateways that share these stores. */
  public String ledgerName() {
    return database.sql.one(Schema.NAME).orElseThrow().getString(0);
  }

  public List<Saved> all() {
    return database.sql.list(
        row ->
            new Saved(
                new SealedStore(
                    row.getString("name"), row.getString("address"), row.getString("sealed")),
                Wire.fromJson(row.getString("shown"), JsonNode.class)),
        "select * from typed_stores order by name");
  }

  public Optional<Saved> named(String name) {
    return all().stream().filter(saved -> saved.store().name().equals(name)).findFirst();
  }

  /**
   * The uuids of the imports that a store would leave behind, by going or by moving to a new
   * address, also those with a timed undo to come. One that rests on a built-in sandbox is not
   * counted, since it stops when it wakes.
   */
  public List<String> openImports(String store, @Nullable String newAddress) {
    return database.sql.list(
        row -> row.getString(0),
        """
        select uuid from imports where store = $1
          and (finished_at is null or (undo_at is not null and not taken_back and not starts_with(store_address, $3))) and coalesce(store_address <> $2, true)
          and not (coalesce(starts_with(store_address, $3), false) and (paused or phase = 'awaiting_approval'))
        """,
        store,
        newAddress,
        StoreSettings.SANDBOX);
  }

  /**
   * Takes the address that the store leaves, if it moves. Returns false if it had to be new, and
   * the name is taken.
   */
  public boolean save(Saved saved, @Nullable String left, boolean onlyNew) {
    SealedStore store = saved.store();
    return database.transaction(
        sql -> {
          boolean written =
              sql.run(
                          """
                          insert into typed_stores (name, address, shown, sealed) values ($1, $2, $3, $4)
                          on conflict (name) do update set address = $2, shown = $3, sealed = $4 where not $5
                          """,
                          store.name(),
                          store.address(),
                          Wire.toJson(saved.shown()),
                          store.sealed(),
                          onlyNew)
                      .rowCount()
                  > 0;
          if (written) {
            bindImports(sql, store.name(), left);
          }
          return written;
        });
  }

  /** Takes the address that the store leaves, if it was in use. */
  public void delete(String store, @Nullable String left) {
    database.inTransaction(
        sql -> {
          sql.run("delete from typed_stores where name = $1", store);
          bindImports(sql, store, left);
        });
  }

  /** An import that has not yet met its store must not meet the next one of that name. */
  private static void bindImports(Sql sql, String store, @Nullable String address) {
    if (address != null) {
      sql.run(
          "update imports set store_address = $2 where store = $1 and store_address is null",
          store,
          address);
    }
  }
}
