package dev.sluice.exchange.schema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.state.OptionLabels;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.text.Digests;
import dev.sluice.shared.text.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.lang3.StringUtils;

/** The options of the store's attributes, with those made since the import read its schema. */
public final class Options implements OptionLabels {
  private final Map<String, Attribute> refreshed = new ConcurrentHashMap<>();

  private final Map<String, String> foreseenLabels = new ConcurrentHashMap<>();

  public static Options of(StoreSession store) {
    return store.shared(Options.class, Options::new);
  }

  @Override
  public String idOf(Attribute attribute, String label) {
    return among(current(attribute), label)
        .orElseGet(
            () -> {
              String id = UNMADE + Digests.of(Names.fold(label).getBytes(UTF_8));
              foreseenLabels.putIfAbsent(id, label);
              return id;
            });
  }

  @Override
  public String display(Attribute attribute, String value) {
    return attribute.choice() && value.contains(UNMADE)
        ? Arrays.stream(StringUtils.split(value, ','))
            .map(id -> foreseenLabels.getOrDefault(id, current(attribute).display(id)))
            .sorted()
            .collect(joining("|"))
        : current(attribute).display(value);
  }

  /** The attribute with the options that are known by now. */
  private Attribute current(Attribute attribute) {
    return refreshed.getOrDefault(attribute.code(), attribute);
  }

  /** Asks the store again if it has some values that are not known yet. */
  public void learn(StoreSession store, Attribute attribute, Set<String> values) {
    Set<String> known =
        current(attribute).options().stream().map(Attribute.Option::value).collect(toSet());
    if (attribute.choice()
        && values.stream()
            .anyMatch(value -> StringUtils.isNumeric(value) && !known.contains(value))) {
      refresh(store, attribute);
    }
  }

  /**
   * Creates the options whose stand-ins a value has, and returns whether it had any. Throws a
   * RowFault if the store will not.
   */
  public boolean make(StoreSession store, Attribute attribute, String value) {
    List<String> labels =
        Arrays.stream(StringUtils.split(value, ','))
            .map(foreseenLabels::get)
            .filter(Objects::nonNull)
            .toList();
    labels.forEach(label -> ensure(store, attribute, label, attribute.code()));
    return !labels.isEmpty();
  }

  /** The option's id. The store is asked again for a label that is not known yet. */
  private Optional<String> find(StoreSession store, Attribute attribute, String label) {
    return among(current(attribute), label).or(() -> among(refresh(store, attribute), label));
  }

  private String ensure(StoreSession store, Attribute attribute, String label, String column) {
    return among(current(attribute), label)
        .orElseGet(
            () ->
                Creation.once(
                    store,
                    column,
                    () -> find(store, attribute, label),
                    () -> {
                      JsonNode before =
                          store.call(StoreCall.get(OptionCalls.route(attribute.code())));
                      try {
                        OptionCalls.add(store, before, label, 0);
                      } finally {
                        OptionCalls.restoreDefault(store, before);
                      }
                    }));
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
            SchemaReader.options(
                store.call(StoreCall.get(OptionCalls.route(old.code()) + "/options"))));
    refreshed.put(old.code(), fresh);
    return fresh;
  }

  private static Optional<String> among(Attribute attribute, String label) {
    return attribute.options().stream()
        .filter(option -> option.label().equals(label))
        .findFirst()
        .or(() -> Names.of(attribute.options(), Attribute.Option::label).find(label))
        .map(Attribute.Option::value);
  }
}
