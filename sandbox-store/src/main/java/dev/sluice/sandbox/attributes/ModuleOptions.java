package dev.sluice.sandbox.attributes;

import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Sha256;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Stands in for the module's routes that read and write options and their swatches. */
final class ModuleOptions {
  private final Attributes attributes;
  private final OptionEditor editor;

  /** The SHA-256 of each swatch image, by its path. */
  private final Map<String, String> images = new HashMap<>();

  ModuleOptions(Attributes attributes, OptionEditor editor) {
    this.attributes = attributes;
    this.editor = editor;
  }

  static JsonObject saved() {
    return JsonObject.of("status", "saved");
  }

  Stream<JsonObject> read(JsonObject given) {
    List<String> named = Members.list(given, "files", String::valueOf);
    return Members.list(given, "codes", String::valueOf).stream()
        .flatMap(code -> attributes.find(code).stream())
        .map(attribute -> json(attribute, named));
  }

  Stream<JsonObject> write(JsonObject given) {
    Attribute attribute = attributes.get(Members.text(given, "code"));
    return Members.objects(given, "edits").stream()
        .map(
            edit ->
                apply(attribute, edit)
                    .map(why -> JsonObject.of("status", "failed", "message", why))
                    .orElse(saved()));
  }

  private JsonObject json(Attribute attribute, List<String> named) {
    var files = new JsonObject();
    Stream.concat(
            named.stream(),
            attribute.inOrder().flatMap(one -> attribute.swatchesOf(one.value()).values().stream()))
        .filter(images::containsKey)
        .forEach(path -> files.put(path, images.get(path)));
    return JsonObject.of(
        "code",
        attribute.code(),
        "swatch_type",
        attribute.swatchType(),
        "options",
        Members.array(
            attribute
                .inOrder()
                .map(
                    one ->
                        JsonObject.of(
                            "id", one.value(),
                            "label", one.label(),
                            "labels", byView(one.storeLabels()),
                            "swatches", byView(attribute.swatchesOf(one.value()))))),
        "files",
        files);
  }

  /** Returns why the edit is refused, if it is. */
  private Optional<String> apply(Attribute attribute, JsonObject edit) {
    if (edit.stream()
        .anyMatch(
            entry ->
                entry.getValue() instanceof String text && !Columns.varchar(text).equals(text))) {
      return Optional.of("Its database cannot hold emoji: remove them.");
    }
    List<Option> options = attribute.options();
    List<Object> names =
        edit.containsKey("option")
            ? List.of(edit.getValue("option"))
            : Members.list(edit, "order", name -> name);
    List<Option> named = names.stream().flatMap(name -> find(attribute, name).stream()).toList();
    if (named.size() < names.size()) {
      return Optional.of("The attribute has no such option.");
    }
    int view = Members.integer(edit, "store_id", 0);
    if (edit.containsKey("create")) {
      if (find(attribute, edit.getString("create")).isEmpty()) {
        editor.append(
            attribute,
            JsonObject.of("label", edit.getString("create")),
            options.stream().mapToInt(Option::sortOrder).max().orElse(0) + 1);
      }
    } else if (edit.containsKey("swatch_type")) {
      attribute.setSwatchType(edit.getString("swatch_type"));
    } else if (edit.containsKey("order")) {
      List<Option> order =
          new ArrayList<>(Stream.concat(named.stream(), attribute.inOrder()).distinct().toList());
      options.clear();
      order.forEach(option -> options.add(option.at(options.size() + 1)));
    } else if (edit.containsKey("label")) {
      options.set(
          options.indexOf(named.get(0)), named.get(0).withLabel(view, edit.getString("label")));
    } else {
      attribute.setSwatch(
          named.get(0).value(),
          view,
          edit.getValue("swatch") instanceof JsonObject image
              ? store(image)
              : edit.getString("swatch"));
    }
    return Optional.empty();
  }

  /** By its id, as a number, or by its label. */
  private static Optional<Option> find(Attribute attribute, Object name) {
    return attribute
        .inOrder()
        .filter(
            option ->
                name instanceof String label
                    ? option.label().equalsIgnoreCase(label)
                    : option.value().equals(name.toString()))
        .findFirst();
  }

  private String store(JsonObject image) {
    String path = "/s/w/" + (images.size() + 1) + "_" + image.getString("name");
    images.put(path, Sha256.of(Base64.getDecoder().decode(image.getString("base64_encoded_data"))));
    return path;
  }

  private static JsonObject byView(Map<Integer, String> values) {
    var json = new JsonObject();
    values.forEach((view, value) -> json.put(view.toString(), value));
    return json;
  }
}
