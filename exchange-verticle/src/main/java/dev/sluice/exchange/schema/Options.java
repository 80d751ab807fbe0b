package dev.sluice.exchange.schema;

import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.text.Names;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The options of the store's attributes, with those made since the import read its schema. */
public final class Options {
  private final Map<String, Attribute> refreshed = new ConcurrentHashMap<>();

  public static Options of(StoreSession store) {
    return store.shared(Options.class, Options::new);
  }

  /** The attribute with the options that are known by now. */
  public Attribute current(Attribute attribute) {
    return refreshed.getOrDefault(attribute.code(), attribute);
  }

  /** The option's id. The store is asked again for a label that is not known yet. */
  public Optional<String> find(StoreSession store, Attribute attribute, String label) {
    return among(current(attribute), label).or(() -> among(refresh(store, attribute), label));
  }

  /** Creates the option unless the store has it. Throws a RowFault if the store will not. */
  public String ensure(StoreSession store, Attribute attribute, String label, String column) {
    return among(current(attribute), label)
        .orElseGet(
            () ->
                Creation.once(
                    store,
                    column,
                    () -> find(store, attribute, label),
                    () ->
                        store.call(
                            StoreCall.post(
                                route(attribute),
                                Wire.object().set("option", Wire.object().put("label", label)),
                                StoreCall.Effect.ONCE))));
  }

  private Attribute refresh(StoreSession store, Attribute old) {
    Attribute fresh =
        new Attribute(
            old.id(),
            old.code(),
            old.label(),
            old.input(),
            old.backend(),
            old.scope(),
            old.userDefined(),
            old.appliesTo(),
            SchemaReader.options(store.call(StoreCall.get(route(old)))));
    refreshed.put(old.code(), fresh);
    return fresh;
  }

  private static String route(Attribute attribute) {
    return "V1/products/attributes/" + attribute.code() + "/options";
  }

  private static Optional<String> among(Attribute attribute, String label) {
    return attribute.options().stream()
        .filter(option -> option.label().equals(label))
        .findFirst()
        .or(() -> Names.of(attribute.options(), Attribute.Option::label).find(label))
        .map(Attribute.Option::value);
  }
}
