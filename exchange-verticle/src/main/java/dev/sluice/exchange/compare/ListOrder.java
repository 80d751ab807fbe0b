package dev.sluice.exchange.compare;

import static java.util.stream.Collectors.toMap;

import dev.sluice.exchange.edits.ListShape;
import dev.sluice.exchange.state.Entry;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Under replace, a list takes the file's order too. */
final class ListOrder {
  private ListOrder() {}

  /**
   * The file's entries, with numbers for their order wherever the stored list has another and the
   * file gives none.
   */
  static List<ListEntry> numbered(ListShape shape, List<Entry> held, List<ListEntry> given) {
    Map<String, Entry> byKey =
        shape.distinct(held).stream().collect(toMap(shape::key, entry -> entry));
    // A new entry would go to the end.
    List<Integer> places =
        given.stream()
            .map(entry -> byKey.get(Names.fold(entry.key())))
            .map(entry -> entry == null ? Integer.MAX_VALUE : entry.whole(shape.orderField()))
            .toList();
    boolean renumber =
        !places.equals(places.stream().sorted().toList())
            && given.stream().noneMatch(entry -> entry.fields().containsKey(shape.orderField()));
    List<ListEntry> numbered = new ArrayList<>();
    for (ListEntry entry : given) {
      Map<String, Object> fields = new HashMap<>(entry.fields());
      if (renumber) {
        fields.put(shape.orderField(), numbered.size() + 1);
      }
      Entry stored = byKey.get(Names.fold(entry.key()));
      ListShape inner = shape.children();
      numbered.add(
          new ListEntry(
              entry.key(),
              fields,
              inner == null || stored == null
                  ? entry.children()
                  : numbered(inner, stored.children(), entry.children())));
    }
    return numbered;
  }
}
