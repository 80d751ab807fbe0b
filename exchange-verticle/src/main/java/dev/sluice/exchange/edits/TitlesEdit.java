package dev.sluice.exchange.edits;

import static java.util.stream.Collectors.joining;

import dev.sluice.exchange.state.Entry;
import dev.sluice.exchange.state.ViewState;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductList;
import java.util.List;
import java.util.Map;

/**
 * A store view's own titles of the product's custom options and their values, or of its bundle
 * options, by {@link ViewState#titleKey}.
 *
 * @param options as they stand in the default scope
 */
public record TitlesEdit(
    ProductList list, List<Entry> options, Map<String, String> from, Map<String, String> to)
    implements Edit {
  /**
   * The entries of a store view's item that give these titles. An empty one follows the default.
   */
  public static List<ListEntry> items(
      ProductList list, List<Entry> options, Map<String, String> titles) {
    return options.stream()
        .map(
            entry -> {
              String title = titles.getOrDefault(ViewState.titleKey(list, entry), "");
              return list == ProductList.BUNDLE
                  ? new ListEntry(entry.text("title"), Map.of("title", title))
                  : new ListEntry(title, Map.of(), items(list, entry.children(), titles));
            })
        .toList();
  }

  @Override
  public List<Change> changes(UndoItem undo) {
    return List.of(
        Change.of(list.column(), show(options, from, true), show(options, to, true))
            .traced(
                undo.list(list, items(list, options, from))
                    .trace(list.column(), show(options, from, false), show(options, to, false))));
  }

  private String show(List<Entry> entries, Map<String, String> titles, boolean inherited) {
    return entries.stream()
        .map(
            entry ->
                titles.getOrDefault(
                        ViewState.titleKey(list, entry), inherited ? entry.text("title") : "")
                    + (entry.children().isEmpty() || list == ProductList.BUNDLE
                        ? ""
                        : ": [" + show(entry.children(), titles, inherited) + "]"))
        .collect(joining(", "));
  }
}
