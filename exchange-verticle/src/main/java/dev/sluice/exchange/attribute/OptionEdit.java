package dev.sluice.exchange.attribute;

import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.AttributeItem.SwatchType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One change of an attribute's options, as a way to the store needs it. */
sealed interface OptionEdit {
  /** A new option, which comes last. */
  record Create(String label) implements OptionEdit {}

  /** Another swatch type, which takes all swatches away. */
  record Retype(SwatchType type) implements OptionEdit {}

  /** An empty label lets the store view follow the default. */
  record Relabel(StoredOptions.Option option, int view, String label) implements OptionEdit {}

  /**
   * An empty value clears it.
   *
   * @param upload the image that the value names, unless the store has it
   */
  record Swatch(
      StoredOptions.Option option, int view, String value, StoreSession.@Nullable Media upload)
      implements OptionEdit {}

  /** All options, in their new order. */
  record Reorder(List<StoredOptions.Option> options) implements OptionEdit {}
}
