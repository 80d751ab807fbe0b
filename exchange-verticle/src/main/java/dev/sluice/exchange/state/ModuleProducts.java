package dev.sluice.exchange.state;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.schema.StoreSchema;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads products through the module: one call for many, with only the parts that are asked for. */
public record ModuleProducts(ModuleRoutes module) implements ProductReader {
  private static final String READ = "products/read";
  private static final String CODES = "codes/read";

  /** The module gives this many on each page but the last. */
  private static final int CODES_PAGE = 20_000;

  /** Some parts, as the module takes them. */
  public static ObjectNode question(Parts parts) {
    ObjectNode question = Wire.object();
    parts.codes().forEach(question.putArray("attributes")::add);
    parts.parts().stream()
        .map(part -> part.name().toLowerCase(Locale.ROOT))
        .forEach(question.putArray("parts")::add);
    parts.views().stream().map(StoreSchema.View::id).forEach(question.putArray("views")::add);
    return question;
  }

  @Override
  public Map<String, StoredProduct> read(List<Query> queries) {
    return ProductJson.byKey(
        module.read(
            READ,
            question(Parts.union(queries.stream().map(Query::parts).toList())),
            "skus",
            queries.stream().map(Query::sku).distinct().toList()));
  }

  @Override
  public Map<Integer, StoredProduct> withIds(Collection<Integer> ids, Parts parts) {
    return module.read(READ, question(parts), "ids", ids.stream().distinct().toList()).stream()
        .map(ProductJson::read)
        .collect(toMap(StoredProduct::id, product -> product));
  }

  @Override
  public List<StoredProduct> parentsOf(Collection<Integer> ids) {
    return module
        .read(
            READ, question(Parts.of(Set.of(), Parts.Part.VARIANTS)), "parents_of", List.copyOf(ids))
        .stream()
        .map(ProductJson::read)
        .distinct()
        .toList();
  }

  @Override
  public List<StoredProduct> after(int id, int most, Parts parts) {
    return module
        .call(READ, question(parts).put("after", id).put("limit", most), StoreCall.Effect.READS)
        .valueStream()
        .map(ProductJson::read)
        .toList();
  }

  @Override
  public List<UrlOwner> urlOwners(
      Collection<String> keys, StoreSchema.@Nullable View view, boolean hiddenToo) {
    ObjectNode question =
        Wire.object().put("store_id", view == null ? 0 : view.id()).put("hidden", hiddenToo);
    return module.read("urls/read", question, "keys", keys.stream().distinct().toList()).stream()
        .map(owner -> Wire.JSON.convertValue(owner, UrlOwner.class))
        .toList();
  }

  @Override
  public Map<String, String> imageHashes(List<String> files, StoreSession session) {
    return module.read("images/read", Wire.object(), "files", files).stream()
        .collect(
            toMap(image -> image.path("file").asText(), image -> image.path("sha256").asText()));
  }

  @Override
  public List<Holder> holders(String code, List<String> values) {
    return module.read(CODES, Wire.object().put("attribute", code), "values", values).stream()
        .map(ModuleProducts::holder)
        .toList();
  }

  /** Hands over each product that has a default value of an attribute. */
  public void forEachHolder(String code, Consumer<Holder> action) {
    for (long after = 0; ; ) {
      JsonNode page =
          module.call(
              CODES,
              Wire.object().put("attribute", code).put("after", after),
              StoreCall.Effect.READS);
      page.forEach(entry -> action.accept(holder(entry)));
      if (page.size() < CODES_PAGE) {
        return;
      }
      after = page.path(page.size() - 1).path(2).asLong();
    }
  }

  private static Holder holder(JsonNode entry) {
    return new Holder(entry.path(0).asText(), entry.path(1).asText());
  }
}
