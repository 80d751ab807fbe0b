package dev.sluice.exchange.group;

import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.schema.Creation;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.Behaviour;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Creates the groups that an import's rows name, where createMissingGroups allows it. */
public final class MissingGroups {
  private final Map<String, Groups.Group> made = new ConcurrentHashMap<>();

  private MissingGroups() {}

  /**
   * Gives each open row the group that it names, once that exists. A preview only says which are
   * missing.
   *
   * @param missing the name of a row's group, unless the store had it when the row was read
   */
  public static <T> void provide(
      Batch batch,
      StoreSession store,
      Rows<T> rows,
      String column,
      Function<T, Optional<String>> missing,
      BiFunction<T, Groups.Group, T> placed) {
    if (!batch.options().createMissingGroups() || batch.options().behaviour() == Behaviour.DELETE) {
      return;
    }
    MissingGroups known = store.shared(MissingGroups.class, MissingGroups::new);
    for (Rows.Row<T> row : rows.open()) {
      missing
          .apply(row.item())
          .ifPresent(
              name -> {
                try {
                  if (!batch.checkOnly()) {
                    known.create(store, column, name);
                  }
                  rows.warn(
                      "The customer group "
                          + RowFault.quote(name)
                          + " is new to the store. An undo leaves it there.");
                  rows.warn(Groups.NEEDS_PRICES);
                } catch (RowFault fault) {
                  rows.fail(row, fault);
                }
              });
    }
    rows.rewrite(
        item ->
            missing
                .apply(item)
                .map(name -> known.made.get(Groups.key(name)))
                .map(group -> placed.apply(item, group))
                .orElse(item));
  }

  private void create(StoreSession store, String column, String name) {
    Groups groups = new Groups(store);
    if (!made.containsKey(Groups.key(name))) {
      made.put(
          Groups.key(name),
          Creation.once(
              store,
              column,
              () -> Groups.find(groups.all(), name),
              () -> groups.save(null, name, groups.usualTaxClass())));
    }
  }
}
