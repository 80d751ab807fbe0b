package dev.sluice.sandbox.media;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The files of categories' images. Only the module can add one, and nothing removes any. */
public final class CategoryImages {
  private final Map<String, ImageFile> files = new HashMap<>();

  /** Returns its path from the store's address on. A name that another image has gets a number. */
  public String add(JsonObject content) {
    String name = ImageContent.checkedName(content);
    var image =
        new ImageFile(
            content.getString("type"),
            Buffer.buffer(Folder.decode(content.getString("base64_encoded_data"))));
    for (int number = 0; ; number++) {
      String path =
          "/media/catalog/category/"
              + (number == 0 ? name : name.replaceFirst("\\.\\w*$", "_" + number + "$0"));
      if (files.computeIfAbsent(path, free -> image).equals(image)) {
        return path;
      }
    }
  }

  public Optional<ImageFile> file(String path) {
    return Optional.ofNullable(files.get(path));
  }
}
