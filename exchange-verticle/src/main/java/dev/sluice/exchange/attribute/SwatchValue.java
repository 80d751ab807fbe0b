package dev.sluice.exchange.attribute;

import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.AttributeItem.SwatchType;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A swatch, stored or wanted.
 *
 * @param value a text, a colour, or an image's name or path; empty for none
 * @param state the same whenever shoppers would see the same
 * @param upload the image, unless the store has it
 */
record SwatchValue(String value, String state, StoreSession.@Nullable Media upload) {
  static final SwatchValue NONE = new SwatchValue("", "", null);

  /** Of a value that needs no upload. */
  static SwatchValue of(String value, @Nullable SwatchType type, StoredOptions stored) {
    if (value.isEmpty()) {
      return NONE;
    }
    return new SwatchValue(
        value,
        type == SwatchType.TEXT
            ? "text " + value
            : stored.files().getOrDefault(value, value.toLowerCase(Locale.ROOT)),
        null);
  }
}
