package dev.sluice.exchange.attribute;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.state.MediaNames;
import dev.sluice.exchange.ways.Way;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Writes options through the module, which touches nothing but what an edit names. */
record ModuleOptions(StoreSession store, ModuleRoutes routes) implements OptionWay {
  @Override
  public String name() {
    return Way.ENGINE;
  }

  /** Each image goes alone, after the edits that make its option. */
  @Override
  public void write(
      JsonNode attribute, List<OptionEdit> edits, BiConsumer<OptionEdit, Refusal> refused) {
    String code = attribute.path("attribute_code").asText();
    List<OptionEdit> plain = new ArrayList<>(edits);
    plain.removeIf(ModuleOptions::uploads);
    for (int from = 0; from < plain.size(); from += ModuleRoutes.MOST_AT_ONCE) {
      List<OptionEdit> part =
          plain.subList(from, Math.min(plain.size(), from + ModuleRoutes.MOST_AT_ONCE));
      // A product's import may be making the same option just now.
      store.exclusively(() -> send(code, part, refused));
    }
    for (OptionEdit image : edits.stream().filter(ModuleOptions::uploads).toList()) {
      try {
        send(code, List.of(image), refused);
      } catch (Refusal refusal) {
        if (refusal.kind() != Refusal.Kind.TOO_LARGE) {
          throw refusal;
        }
        refused.accept(image, refusal);
      }
    }
  }

  private JsonNode send(
      String code, List<OptionEdit> edits, BiConsumer<OptionEdit, Refusal> refused) {
    ObjectNode payload = Wire.object().put("code", code);
    payload.putArray("edits").addAll(edits.stream().map(ModuleOptions::json).toList());
    JsonNode outcomes = routes.call("options/write", payload, StoreCall.Effect.ONCE);
    for (int at = 0; at < edits.size(); at++) {
      JsonNode outcome = outcomes.path(at);
      String why =
          outcome.path("message").asText("It cannot take " + outcome.path("reason").asText() + ".");
      if (outcome.path("passing").asBoolean()) {
        throw new Refusal(Refusal.Kind.PASSING, why, true);
      }
      if (!outcome.path("status").asText().equals("saved")) {
        refused.accept(edits.get(at), new Refusal(Refusal.Kind.FINAL, why));
      }
    }
    return outcomes;
  }

  private static boolean uploads(OptionEdit edit) {
    return edit instanceof OptionEdit.Swatch swatch && swatch.upload() != null;
  }

  private static ObjectNode json(OptionEdit edit) {
    ObjectNode json = Wire.object();
    if (edit instanceof OptionEdit.Create create) {
      json.put("create", create.label());
    } else if (edit instanceof OptionEdit.Retype retype) {
      json.put("swatch_type", retype.type().toString());
    } else if (edit instanceof OptionEdit.Reorder reorder) {
      json.putArray("order").addAll(reorder.options().stream().map(ModuleOptions::name).toList());
    } else if (edit instanceof OptionEdit.Relabel relabel) {
      json.put("store_id", relabel.view())
          .put("label", relabel.label())
          .set("option", name(relabel.option()));
    } else if (edit instanceof OptionEdit.Swatch swatch) {
      json.put("store_id", swatch.view())
          .put("swatch", swatch.value())
          .set("option", name(swatch.option()));
      StoreSession.Media image = swatch.upload();
      if (image != null) {
        json.putObject("swatch")
            .put("name", MediaNames.fileName(swatch.value(), image.imageType()))
            .put("type", image.imageType())
            .put("base64_encoded_data", image.bytes().get());
      }
    }
    return json;
  }

  private static JsonNode name(StoredOptions.Option option) {
    return option.id().isEmpty()
        ? TextNode.valueOf(option.label())
        : IntNode.valueOf(Integer.parseInt(option.id()));
  }
}
