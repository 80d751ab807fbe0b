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
            entry.required("file", "url", "sample_file", "sample_url"),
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
    entry.number("price", Amounts.PRICE, "price");
    entry
        .find("shareable", "is_shareable")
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
        entry.required("file", "url", "link_file", "link_url"),
        entry
            .find("type", "link_type")
            .or(() -> entry.find("file", "link_file").map(file -> "file")));
    entry
        .find("sample_file", "sample_url", "sample")
        .ifPresent(sample -> place(entry, "sample", sample, entry.find("sample_type")));
  }

  private static void place(
      EntryText entry, String prefix, String location, Optional<String> givenType) {
    String type =
        givenType
            .map(text -> entry.oneOf(text, "a kind of download", "file", "url"))
            .orElse(SourceSpec.isUrl(location) ? "url" : "file");
    entry.put(prefix + "_type", type);
    entry.put(prefix + "_" + type, location);
  }
}
