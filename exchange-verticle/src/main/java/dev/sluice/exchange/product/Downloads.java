package dev.sluice.exchange.product;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.text.Names;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.Strings;

/** A downloadable's links and samples. Their files come from where the images do. */
final class Downloads {
  private static final List<String> FILE_FIELDS = List.of("link_file", "sample_file");
  private static final EntryMerge LINKS =
      new EntryMerge(
          "title",
          "sort_order",
          List.of(
              "price",
              "is_shareable",
              "number_of_downloads",
              "link_type",
              "link_url",
              "link_file",
              "sample_type",
              "sample_url",
              "sample_file"),
          Map.of("is_shareable", 2, "price", 0, "number_of_downloads", 0));
  private static final EntryMerge SAMPLES =
      new EntryMerge(
          "title", "sort_order", List.of("sample_type", "sample_url", "sample_file"), Map.of());
  private static final String LINKS_FIELD = "downloadable_product_links";
  private static final String SAMPLES_FIELD = "downloadable_product_samples";

  private final StoreSession store;

  private final boolean undoes;

  Downloads(StoreSession store, boolean undoes) {
    this.store = store;
    this.undoes = undoes;
  }

  static void snapshot(StoredProduct product, UndoItem item) {
    item.list(ProductList.DOWNLOADS, LINKS.entries(product.extension(LINKS_FIELD)))
        .list(ProductList.SAMPLES, SAMPLES.entries(product.extension(SAMPLES_FIELD)));
  }

  void plan(Draft draft, ProductList list, List<ListEntry> given) {
    if (given.isEmpty() && !draft.type.equals("downloadable")) {
      return;
    }
    draft.requireType(list.column(), "downloadable");
    String field = list == ProductList.DOWNLOADS ? LINKS_FIELD : SAMPLES_FIELD;
    JsonNode held = draft.stored.extension(field);
    Map<String, StoreSession.Media> uploads = new HashMap<>();
    // An undo names the store's own files, which stay on its disk when their links are gone.
    List<ListEntry> entries =
        undoes
            ? given
            : given.stream()
                .map(entry -> withStoredFiles(draft, list, entry, held, uploads))
                .toList();
    (list == ProductList.DOWNLOADS ? LINKS : SAMPLES)
        .plan(draft, list, held, entries)
        .ifPresent(
            merged -> {
              draft.extensions().set(field, merged);
              draft.attachments.add(
                  product ->
                      product
                          .path("extension_attributes")
                          .path(field)
                          .forEach(entry -> attach((ObjectNode) entry, uploads)));
            });
  }

  /**
   * Puts the store's own path in the place of each file that it has. The others are to be uploaded.
   */
  private ListEntry withStoredFiles(
      Draft draft,
      ProductList list,
      ListEntry entry,
      JsonNode held,
      Map<String, StoreSession.Media> uploads) {
    Map<String, Object> fields = new HashMap<>(entry.fields());
    for (String field : FILE_FIELDS) {
      String name = fields.getOrDefault(field, "").toString();
      String stored =
          held.valueStream()
              .filter(
                  other -> Names.fold(other.path("title").asText()).equals(Names.fold(entry.key())))
              .map(other -> other.path(field).asText(""))
              .findFirst()
              .orElse("");
      if (name.isEmpty() || name.equals(stored)) {
        continue;
      }
      StoreSession.Media media = MediaNames.fetch(store, list.column(), name);
      String mark = "download " + field + " " + Names.fold(entry.key());
      if (MediaNames.sameName(stored, MediaNames.fileName(name, null))
          && (draft.verifying
              || media.sha256().equals(draft.marks().getOrDefault(mark, media.sha256())))) {
        fields.put(field, stored);
        draft.marks().put(mark, media.sha256());
      } else {
        // Marked, so that a new file under the old name counts as a change.
        fields.put(field, name + " (new)");
        uploads.put(name + " (new)", media);
      }
    }
    return new ListEntry(entry.key(), fields);
  }

  private static void attach(ObjectNode entry, Map<String, StoreSession.Media> uploads) {
    for (String field : FILE_FIELDS) {
      String name = entry.path(field).asText("");
      StoreSession.Media media = uploads.get(name);
      if (media != null) {
        entry.remove(field);
        entry
            .putObject(field + "_content")
            .put("name", MediaNames.fileName(Strings.CS.removeEnd(name, " (new)"), null))
            .put("file_data", Base64.getEncoder().encodeToString(media.bytes().get()));
      }
    }
  }
}
