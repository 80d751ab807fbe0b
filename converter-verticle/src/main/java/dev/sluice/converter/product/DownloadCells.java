package dev.sluice.converter.product;

import dev.sluice.converter.values.Amounts;
import dev.sluice.converter.values.YesNo;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads a downloadable's links and samples, in the keys of Magento's importer and of its export.
 */
final class DownloadCells {
  static final Set<String> KEYS =
      Set.of(
          "title",
          "group_title",
          "price",
          "sort_order",
          "sortorder",
          "downloads",
          "number_of_downloads",
          "shareable",
          "is_shareable",
          "purchased_separately",
          "type",
          "file",
          "url",
          "link_type",
          "link_file",
          "link_url",
          "sample_type",
          "sample_file",
          "sample_url",
          "sample",
          "id",
          "link_id",
          "sample_id",
          "product_id",
          "default_title",
          "store_title",
          "default_price",
          "website_price");

  private DownloadCells() {}

  static List<ListEntry> read(List<EntryText> entries, boolean links, Map<String, String> values) {
    Map<String, ListEntry> downloads = new LinkedHashMap<>();
    for (EntryText entry : entries) {
      String title = entry.required("title");
      entry
          .find("group_title")
          .ifPresent(group -> values.putIfAbsent(links ? "links_title" : "samples_title", group));
      entry.number("sort_order", Amounts.WHOLE, "sort_order", "sortorder");
      if (links) {
        link(entry, values);
      } else {
        place(
            entry,
            "sample",
            List.of("file", "sample_file"),
            List.of("url", "sample_url"),
            entry.find("type", "sample_type"));
      }
      if (downloads.put(Names.fold(title), new ListEntry(title, entry.take())) != null) {
        throw RowFault.value(entry.column(), title, "is the title of two entries. Rename one.");
      }
    }
    return List.copyOf(downloads.values());
  }

  private static void link(EntryText entry, Map<String, String> values) {
    entry
        .find("purchased_separately")
        .ifPresent(
            text ->
                values.putIfAbsent(
                    "links_purchased_separately", YesNo.read(entry.column(), text) ? "1" : "0"));
    if (entry.price(Amounts.PRICE)) {
      throw RowFault.value(
          entry.column(), entry.required("price"), "is a percentage. A link's price is an amount.");
    }
    // An export has ids, and leaves out each value that is 0.
    entry
        .find("shareable", "is_shareable")
        .or(() -> entry.find("link_id", "id").map(id -> "0"))
        .ifPresent(
            text ->
                entry.put(
                    "is_shareable",
                    text.equals("2") ? 2 : YesNo.read(entry.column(), text) ? 1 : 0));
    if (entry.find("downloads").filter("unlimited"::equalsIgnoreCase).isPresent()) {
      entry.put("number_of_downloads", 0);
    } else {
      entry.number("number_of_downloads", Amounts.WHOLE, "downloads", "number_of_downloads");
    }
    place(
        entry,
        "link",
        List.of("file", "link_file"),
        List.of("url", "link_url"),
        entry
            .find("type", "link_type")
            .or(() -> entry.find("file", "link_file").map(file -> "file")));
    if (entry.find("sample_file", "sample_url", "sample").isPresent()) {
      place(
          entry,
          "sample",
          List.of("sample_file", "sample"),
          List.of("sample_url"),
          entry.find("sample_type"));
    }
  }

  /** An export may hold both a file and a URL, of which the type tells the one in use. */
  private static void place(
      EntryText entry,
      String prefix,
      List<String> fileKeys,
      List<String> urlKeys,
      Optional<String> givenType) {
    Optional<String> given =
        givenType.map(text -> entry.oneOf(text, "a kind of download", "file", "url"));
    String location =
        entry.required(
            (given.equals(Optional.of("url"))
                    ? Stream.of(urlKeys, fileKeys)
                    : Stream.of(fileKeys, urlKeys))
                .flatMap(List::stream)
                .toArray(String[]::new));
    String type = given.orElse(SourceSpec.isUrl(location) ? "url" : "file");
    entry.put(prefix + "_type", type);
    entry.put(prefix + "_" + type, location);
  }
}
