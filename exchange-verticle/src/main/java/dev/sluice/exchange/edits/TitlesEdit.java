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
 * A store view's own titles of the product's custom options and their values, by {@link
 * ViewState#titleKey}.
 *
 * @param options as they stand in the default scope
 */
public record TitlesEdit(List<Entry> options, Map<String, String> from, Map<String, String> to)
    implements Edit {

  /** The entries of a store view's row that give these titles. An empty one follows the default. */
  public static List<ListEntry> items(List<Entry> options, Map<String, String> titles) {
    return options.stream()
        .map(
            entry ->
                new ListEntry(
                    titles.getOrDefault(ViewState.titleKey(entry), ""),
                    Map.of(),
                    items(entry.children(), titles)))
        .toList();
  }

  @Override
  public List<Change> changes(UndoItem undo) {
    String column = ProductList.OPTIONS.column();
    return List.of(
        Change.of(column, show(options, from, true), show(options, to, true))
            .traced(
                undo.list(ProductList.OPTIONS, items(options, from))
                    .trace(column, show(options, from, false), show(options, to, false))));
  }

  private static String show(List<Entry> entries, Map<String, String> titles, boolean inherited) {
    return entries.stream()
        .map(
            entry ->
                titles.getOrDefault(ViewState.titleKey(entry), inherited ? entry.text("title") : "")
                    + (entry.children().isEmpty()
                        ? ""
                        : ": [" + show(entry.children(), titles, inherited) + "]"))
        .collect(joining(", "));
  }
}
