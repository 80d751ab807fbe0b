package dev.sluice.sandbox;

import io.vertx.core.json.Json;
import io.vertx.core.json.JsonObject;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Stands in for a language pack: it spells English words backwards, and keeps placeholders. */
final class Language {
  private static final Pattern WORD = Pattern.compile("(?<![%\\w])[A-Za-z]+");

  /** The labels of lists that are fixed in Magento's code, also within the module's JSON text. */
  private static final Pattern FIXED_LABEL =
      Pattern.compile(
          "(?<=\"label\":\")(?:Not Visible Individually|Catalog|Search|Catalog, Search|Yes|No|Use config|None|Enabled|Disabled|Together|Separately|Price Range|As Low as)(?=\")");

  private volatile boolean foreign;

  void foreign(boolean value) {
    foreign = value;
  }

  JsonObject message(JsonObject error) {
    return foreign ? error.copy().put("message", translated(error.getString("message"))) : error;
  }

  @Nullable Object labels(@Nullable Object answer) {
    if (!foreign || answer == null) {
      return answer;
    }
    String json =
        FIXED_LABEL
            .matcher(answer instanceof String text ? text : Json.encode(answer))
            .replaceAll(label -> translated(label.group()));
    return answer instanceof String ? json : Json.decodeValue(json);
  }

  private static String translated(String text) {
    return WORD.matcher(text)
        .replaceAll(word -> new StringBuilder(word.group()).reverse().toString());
  }
}
