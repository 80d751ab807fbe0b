package dev.sluice.exchange.attribute;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.extension.Refusal;
import java.util.List;
import java.util.function.BiConsumer;

/** A way to write an attribute's options. */
interface OptionWay {
  String name();

  /**
   * Takes the attribute as REST gives it. Throws a {@link Refusal} that is about all edits.
   *
   * @param refused hears of an edit that the store refuses alone
   */
  void write(JsonNode attribute, List<OptionEdit> edits, BiConsumer<OptionEdit, Refusal> refused);
}
