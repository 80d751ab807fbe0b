package dev.sluice.sandbox.media;

import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Members;
import io.vertx.core.json.JsonObject;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An entry of a product's gallery, with what each store view says about it. An image has an empty
 * video.
 */
record Image(int id, String file, Map<Integer, Caption> captions, JsonObject video) {
  record Caption(@Nullable String label, int position, boolean disabled) {}

  Caption caption(int storeId) {
    return captions.getOrDefault(storeId, captions.getOrDefault(0, new Caption(null, 0, false)));
  }

  Image captioned(JsonObject sent, int storeId) {
    String label = Members.has(sent, "label") ? Columns.varchar(sent.getString("label")) : null;
    return with(
        storeId,
        new Caption(label, Members.integer(sent, "position", 0), Members.flag(sent, "disabled")));
  }

  Image showing(JsonObject other) {
    return new Image(id, file, captions, other);
  }

  Image with(int storeId, Caption caption) {
    var changed = new HashMap<>(captions);
    changed.put(storeId, caption);
    return new Image(id, file, changed, video);
  }

  Image withoutCopiesOf(Caption caption) {
    var changed = new HashMap<>(captions);
    changed.entrySet().removeIf(own -> own.getKey() != 0 && own.getValue().equals(caption));
    return new Image(id, file, changed, video);
  }

  JsonObject json(int storeId, Stream<String> roles) {
    Caption caption = caption(storeId);
    JsonObject json =
        JsonObject.of(
            "id",
            id,
            "media_type",
            video.isEmpty() ? "image" : "external-video",
            "label",
            caption.label(),
            "position",
            caption.position(),
            "disabled",
            caption.disabled(),
            "types",
            Members.array(roles),
            "file",
            file);
    return video.isEmpty()
        ? json
        : json.put("extension_attributes", JsonObject.of("video_content", video.copy()));
  }
}
