package dev.sluice.exchange.compare;

import dev.sluice.exchange.edits.ListEdit;
import dev.sluice.exchange.state.Entry;
import dev.sluice.exchange.state.MediaNames;
import dev.sluice.exchange.state.Picture;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A downloadable's links and samples. Their files come from where the images do. */
public final class Downloads {
  private Downloads() {}

  /** The name under which the ledger keeps the hash of an entry's file. */
  public static String mark(String field, String title) {
    return "download " + field + " " + Names.fold(title);
  }

  /** The files that the rows name, other than by the store's own path. */
  public static List<String> files(Comparison product) {
    return Stream.of(ProductList.DOWNLOADS, ProductList.SAMPLES)
        .flatMap(
            list ->
                product.wanted().lists().getOrDefault(list, List.of()).stream()
                    .flatMap(
                        entry ->
                            ListEdit.FILE_FIELDS.stream()
                                .filter(field -> foreign(product, list, entry, field))
                                .map(field -> Entry.spell(entry.fields().get(field)))))
        .toList();
  }

  static Findings compare(Comparison product, ProductList list, FetchedFiles files) {
    List<ListEntry> given = product.wanted().lists().get(list);
    if (given == null || (given.isEmpty() && !product.type().equals("downloadable"))) {
      return Findings.NONE;
    }
    product.requireType(list.column(), "downloadable");
    Map<String, Picture.Upload> uploads = new HashMap<>();
    Map<String, String> marks = new HashMap<>();
    List<ListEntry> entries = new ArrayList<>();
    for (ListEntry entry : given) {
      Map<String, Object> fields = new HashMap<>(entry.fields());
      for (String field : ListEdit.FILE_FIELDS) {
        String name = Entry.spell(fields.get(field));
        Optional<StoreSession.Media> media =
            foreign(product, list, entry, field)
                ? files.find(list.column(), name)
                : Optional.empty();
        if (media.isEmpty()) {
          continue;
        }
        String stored = stored(product, list, entry, field);
        String hash = media.get().sha256();
        if (MediaNames.sameName(stored, MediaNames.fileName(name, null))
            && hash.equals(product.marks().getOrDefault(mark(field, entry.key()), hash))) {
          fields.put(field, stored);
          marks.put(mark(field, entry.key()), hash);
        } else {
          // So that a new file under the old name counts as a change.
          fields.put(field, name + " (new)");
          uploads.put(name + " (new)", new Picture.Upload(name, media.get()));
        }
      }
      entries.add(new ListEntry(entry.key(), fields));
    }
    return Lists.compare(product, list, product.stored().list(list), entries, uploads)
        .and(Findings.marking(marks));
  }

  /** The path of the file that the entry with a title has in a field. Empty for none. */
  public static String stored(StoredProduct product, ProductList list, String title, String field) {
    return product.list(list).stream()
        .filter(other -> Names.fold(other.text("title")).equals(Names.fold(title)))
        .map(other -> other.text(field))
        .findFirst()
        .orElse("");
  }

  private static String stored(
      Comparison product, ProductList list, ListEntry entry, String field) {
    return stored(product.stored(), list, entry.key(), field);
  }

  private static boolean foreign(
      Comparison product, ProductList list, ListEntry entry, String field) {
    String name = Entry.spell(entry.fields().get(field));
    return !name.isEmpty() && !name.equals(stored(product, list, entry, field));
  }
}
