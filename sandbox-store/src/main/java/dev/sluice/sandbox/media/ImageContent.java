package dev.sluice.sandbox.media;

import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import io.vertx.core.json.JsonObject;
import java.util.HexFormat;
import java.util.Map;

/** Checks an uploaded image by its first bytes and its name. */
final class ImageContent {
  private static final Map<String, String> SIGNATURES =
      Map.of("image/jpeg", "ffd8ff", "image/png", "89504e47", "image/gif", "47494638");

  private ImageContent() {}

  /** The name to store the image under. */
  static String checkedName(JsonObject content) {
    if (content.isEmpty()) {
      throw Refusal.bad("The image content is invalid. Verify the content and try again.");
    }
    byte[] bytes = Folder.decode(Members.text(content, "base64_encoded_data"));
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    String type =
        SIGNATURES.entrySet().stream()
            .filter(known -> start.startsWith(known.getValue()))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElseThrow(() -> Refusal.bad("The image content must be valid base64 encoded data."));
    if (!type.equals(content.getString("type"))) {
      throw Refusal.bad("The image MIME type is not valid or not supported.");
    }
    String name = Members.text(content, "name");
    if (!Folder.allows(name)) {
      throw Refusal.bad("Provided image name contains forbidden characters.");
    }
    return name.contains(".")
        ? name
        : name + "." + type.substring("image/".length()).replace("jpeg", "jpg");
  }
}
