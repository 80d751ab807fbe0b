package dev.sluice.exchange.attribute;

import static dev.sluice.shared.columns.AttributeColumns.CODE;
import static dev.sluice.shared.columns.AttributeColumns.INPUT;
import static dev.sluice.shared.columns.AttributeColumns.OPTIONS;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.CallJob;
import dev.sluice.exchange.schema.OptionCalls;
import dev.sluice.exchange.ways.CallWay;
import dev.sluice.exchange.ways.Way;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.AttributeItem;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.schema.StoreSchema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * One attribute's rows: the attribute itself, then its options, then its sets. No option and no
 * place in a set is ever removed.
 */
final class AttributeJob {
  private final Batch batch;
  private final StoreSession store;
  private final Rows<AttributeItem> rows;
  private final AttributeSets sets;
  private final SwatchImages images;
  private final OptionReader reader;
  private final String code;
  private final Map<Integer, String> views;
  private JsonNode stored = MissingNode.getInstance();
  private StoredOptions options = StoredOptions.NONE;
  private boolean isNew;

  AttributeJob(
      Batch batch,
      StoreSession store,
      Rows<AttributeItem> rows,
      AttributeSets sets,
      SwatchImages images) {
    this.batch = batch;
    this.store = store;
    this.rows = rows;
    this.sets = sets;
    this.images = images;
    this.reader = new OptionReader(store);
    this.code = rows.first().code();
    this.views =
        store.schema().sites().views().stream()
            .collect(toMap(StoreSchema.View::id, StoreSchema.View::code));
  }

  void run() {
    readDefinition();
    CallJob<AttributeItem> all = new CallJob<>(batch, rows, rows.open());
    if (batch.options().behaviour() == Behaviour.DELETE) {
      delete(all);
      return;
    }
    isNew = stored.isMissingNode();
    if (!all.admitted(!isNew)) {
      return;
    }
    try {
      readOptions();
      new Step(rows, this::definition).run(batch.checkOnly(), this::reread);
      new Step(rows, this::options).run(batch.checkOnly(), this::reread);
    } catch (RowFault unreadable) {
      rows.fail(unreadable);
    }
    for (Rows.Row<AttributeItem> row : rows.open()) {
      if (!stored.isMissingNode()) {
        new CallJob<>(batch, rows, List.of(row))
            .run(() -> sets.join(code, row.item().sets(), row.item().group()), sets::forget);
      }
    }
  }

  /** Rows that are all about options or store views hardly mean the whole attribute. */
  private void delete(CallJob<AttributeItem> all) {
    if (!rows.any(item -> item.details().isEmpty() && item.labels().isEmpty())) {
      all.fail(
          RowFault.value(
              CODE,
              code,
              "would be deleted whole, with its values in all products. If that is meant, give a row with its code alone. To clear a label or a swatch, import __EMPTY__VALUE__."));
    }
    all.run(
        () ->
            CallWay.Write.of(
                stored.isMissingNode() ? List.of() : List.of(Change.of(CODE, code, "")),
                () -> store.call(StoreCall.delete(OptionCalls.route(code)))),
        this::readDefinition);
  }

  private Step.Planned definition() {
    // So that a row which is going to fail writes nothing.
    sound();
    Definition save = Definition.of(code, rows.open(), stored, views);
    return new Step.Planned(
        save.changes().stream().map(owned -> owned(owned.row(), owned.change())).toList(),
        Way.REST,
        () -> {
          if (!stored.isMissingNode()) {
            OptionCalls.save(store, save.body());
            return;
          }
          store.call(
              StoreCall.post(
                  OptionCalls.ATTRIBUTES,
                  Wire.object().set("attribute", save.body()),
                  StoreCall.Effect.ONCE));
          rows.warn(
              "New attributes were made. Restart the store's queue consumers before products get values for them, since a running one does not see them.");
        });
  }

  private Step.Planned options() {
    WantedOptions wanted = sound();
    List<Rows.Row<AttributeItem>> open = rows.open();
    List<OptionChanges.Due> due = new OptionChanges(code, wanted, options, views).all();
    Map<OptionEdit, Step.Owned> owned = new LinkedHashMap<>();
    due.forEach(one -> owned.put(one.edit(), owned(open.get(one.row()), one.change())));
    OptionWay way =
        reader
            .module(stored)
            .<OptionWay>map(routes -> new ModuleOptions(store, routes))
            .orElseGet(() -> new RestOptions(store));
    return new Step.Planned(
        List.copyOf(owned.values()),
        way.name(),
        () ->
            way.write(
                stored,
                List.copyOf(owned.keySet()),
                (edit, refusal) -> {
                  Step.Owned refused = Objects.requireNonNull(owned.get(edit));
                  rows.missed(refused.row(), refused.change());
                  rows.fail(refused.row(), refusal.toRowFault(refused.change().field()));
                }));
  }

  /** An undo leaves a new attribute as it is, with all that it was given. */
  private Step.Owned owned(Rows.Row<AttributeItem> row, Change change) {
    return new Step.Owned(row, isNew && !change.names() ? change.traced(Trace.loose()) : change);
  }

  /** Fails the rows that have a fault, and gives what the others want of the options. */
  private WantedOptions sound() {
    while (true) {
      String input = input();
      List<Rows.Row<AttributeItem>> open = rows.open();
      WantedOptions wanted =
          new WantedOptions(
              open.stream().map(Rows.Row::item).toList(),
              options,
              new WantedOptions.Setting(
                  code,
                  input,
                  stored.isMissingNode() || OptionReader.hasTable(stored),
                  batch.options().undoes(),
                  rows.whole(),
                  ModuleRoutes.needed(store, "swatches need"),
                  name -> images.find(name, options)));
      if (wanted.faults.isEmpty()) {
        return wanted;
      }
      wanted.faults.forEach((row, fault) -> rows.fail(open.get(row), fault));
    }
  }

  /** The attribute's kind, which for a new one is the first that a row gives. Other rows fail. */
  private String input() {
    Optional<String> input =
        stored.isMissingNode()
            ? rows.open().stream()
                .map(row -> row.item().fields().get(INPUT))
                .filter(Objects::nonNull)
                .findFirst()
            : Optional.of(stored.path(INPUT).asText(""));
    if (input.isEmpty()) {
      rows.fail(
          new RowFault(
              RowFault.Code.NOT_FOUND,
              INPUT,
              RowFault.quote(code)
                  + " is not an attribute in the store, and a new one needs a row that does not fail and has a frontend_input, such as text or select."));
      return "";
    }
    for (Rows.Row<AttributeItem> row : rows.open()) {
      String given = row.item().fields().getOrDefault(INPUT, input.get());
      if (!given.equals(input.get())) {
        rows.fail(
            row,
            RowFault.value(
                INPUT,
                given,
                "is not this attribute's kind, which is "
                    + input.get()
                    + ". The store cannot change it."));
      }
    }
    return input.get();
  }

  private void reread() {
    readDefinition();
    readOptions();
  }

  private void readDefinition() {
    try {
      stored = store.call(StoreCall.get(OptionCalls.route(code)));
    } catch (Refusal refusal) {
      if (refusal.kind() != Refusal.Kind.NOT_FOUND) {
        throw refusal;
      }
      stored = MissingNode.getInstance();
    }
  }

  private void readOptions() {
    if (!rows.any(
        item ->
            item.swatchType() != null || !item.options().isEmpty() || !item.details().isEmpty())) {
      return;
    }
    List<AttributeItem.Detail> details =
        rows.open().stream().flatMap(row -> row.item().details().stream()).toList();
    try {
      options =
          reader.read(
              code,
              stored,
              details.stream().anyMatch(detail -> detail.label() != null),
              details.stream()
                  .map(AttributeItem.Detail::swatch)
                  .filter(swatch -> swatch != null && swatch.startsWith("/"))
                  .distinct()
                  .toList());
    } catch (Refusal refusal) {
      if (refusal.kind() != Refusal.Kind.FINAL) {
        throw refusal;
      }
      throw refusal.toRowFault(OPTIONS);
    }
  }
}
