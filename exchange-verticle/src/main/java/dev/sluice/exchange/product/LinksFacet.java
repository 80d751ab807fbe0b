package dev.sluice.exchange.product;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Related, cross-sell and up-sell links, and the parts of a grouped product. The store keeps all in
 * one list.
 */
final class LinksFacet implements Facet {
  private static final List<ProductList> KINDS =
      List.of(
          ProductList.ASSOCIATED, ProductList.RELATED, ProductList.CROSSSELL, ProductList.UPSELL);
  private static final String TARGET = "linked_product_sku";
  private static final EntryMerge MERGE =
      new EntryMerge(TARGET, "position", List.of("qty"), Map.of());

  private final Neighbours neighbours;
  private final int pass;

  LinksFacet(Neighbours neighbours, int pass) {
    this.neighbours = neighbours;
    this.pass = pass;
  }

  @Override
  public void plan(Draft draft) {
    if (draft.wanted.lists().isEmpty()) {
      return;
    }
    Map<String, ArrayNode> byKind = byKind(draft.stored);
    boolean changed = false;
    for (ProductList list : KINDS) {
      List<ListEntry> given = neighbours.given(draft, list);
      if (given != null && ready(draft, list, given)) {
        String kind = list.name().toLowerCase(Locale.ROOT);
        List<ListEntry> spelled =
            given.stream()
                .map(
                    entry ->
                        new ListEntry(
                            neighbours.find(entry.key()).orElseThrow().sku(), entry.fields()))
                .toList();
        Optional<ArrayNode> merged =
            MERGE.plan(draft, list, byKind.getOrDefault(kind, Wire.array()), spelled);
        merged.ifPresent(links -> byKind.put(kind, links));
        changed |= merged.isPresent();
      }
    }
    if (changed) {
      ArrayNode all = draft.body.putArray("product_links");
      byKind.forEach(
          (kind, links) -> links.forEach(link -> all.add(nested(draft, kind, (ObjectNode) link))));
    }
  }

  static void snapshot(StoredProduct product, UndoItem item) {
    Map<String, ArrayNode> byKind = byKind(product);
    KINDS.forEach(
        list ->
            Optional.ofNullable(byKind.get(list.name().toLowerCase(Locale.ROOT)))
                .ifPresent(links -> item.list(list, MERGE.entries(links))));
  }

  private static Map<String, ArrayNode> byKind(StoredProduct product) {
    Map<String, ArrayNode> byKind = new LinkedHashMap<>();
    product
        .path("product_links")
        .forEach(
            link ->
                byKind
                    .computeIfAbsent(link.path("link_type").asText(), kind -> Wire.array())
                    .add(flat(link)));
    return byKind;
  }

  /** Links to rows that are still to come wait for the last pass. */
  private boolean ready(Draft draft, ProductList list, List<ListEntry> given) {
    List<String> skus = given.stream().map(ListEntry::key).toList();
    skus.stream()
        .filter(sku -> Names.key(sku).equals(draft.scope.product.key()))
        .forEach(
            sku -> {
              throw RowFault.value(
                  list.column(), sku, "is the product itself. Remove it from the list.");
            });
    if (list == ProductList.ASSOCIATED && !given.isEmpty()) {
      draft.requireType(list.column(), "grouped");
    }
    List<String> missing = skus.stream().filter(sku -> neighbours.find(sku).isEmpty()).toList();
    // Links that were put off stay so, even if their targets are there by the time of the
    // read-back.
    boolean later =
        missing.isEmpty()
            ? draft.verifying && draft.scope.product.awaitsLinks
            : missing.stream().allMatch(neighbours::coming);
    if (later && list != ProductList.ASSOCIATED && pass < ProductWriter.LINKS_PASS) {
      draft.scope.product.awaitsLinks = true;
      return false;
    }
    neighbours.requireAll(list.column(), skus);
    return true;
  }

  private static ObjectNode flat(JsonNode link) {
    ObjectNode flat = link.deepCopy();
    if (link.path("extension_attributes").has("qty")) {
      flat.set("qty", link.path("extension_attributes").path("qty"));
    }
    return flat;
  }

  private ObjectNode nested(Draft draft, String kind, ObjectNode link) {
    JsonNode quantity = link.remove("qty");
    if (kind.equals("associated")) {
      link.withObjectProperty("extension_attributes")
          .set("qty", requireNonNullElse(quantity, IntNode.valueOf(0)));
    }
    neighbours
        .find(link.path(TARGET).asText())
        .ifPresent(target -> link.put("linked_product_type", target.type()));
    return link.put("sku", draft.sku()).put("link_type", kind);
  }
}
