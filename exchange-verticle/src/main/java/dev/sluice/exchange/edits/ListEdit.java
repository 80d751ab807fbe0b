package dev.sluice.exchange.edits;

import dev.sluice.exchange.state.Entry;
import dev.sluice.exchange.state.Picture;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.item.ProductList;
import java.util.List;
import java.util.Map;

/**
 * One of the product's lists of links, options or downloads, whole.
 *
 * @param uploads the files that are to go to the store, by what their entries call them
 */
public record ListEdit(
    ProductList list,
    List<Entry> from,
    List<Entry> to,
    String fromText,
    String toText,
    Map<String, Picture.Upload> uploads)
    implements Edit {
  /** The fields of a download that name a file. */
  public static final List<String> FILE_FIELDS = List.of("link_file", "sample_file");

  /** The same change in words, with entries that differ in what the words leave out. */
  public ListEdit leadingTo(List<Entry> entries) {
    return new ListEdit(list, from, entries, fromText, toText, uploads);
  }

  @Override
  public List<Change> changes(UndoItem undo) {
    ListShape shape = ListShape.of(list);
    return List.of(
        Change.of(list.column(), fromText, toText)
            .traced(
                undo.list(list, shape.items(from))
                    .trace(list.column(), shape.state(from), shape.state(to))));
  }
}
