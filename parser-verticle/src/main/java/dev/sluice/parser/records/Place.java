package dev.sluice.parser.records;

import dev.sluice.shared.text.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What a document has at one path, and whether that is a record or a head: a wrapper that describes
 * the items in it, with fields such as a title that they have too.
 */
final class Place {
  private static final String ITEM =
      "(?i)(.*[_-])?(shop)?(item|entry|offer|product|article|record|row|customer)";
  private static final Pattern ONE_ITEM = Pattern.compile(ITEM);
  private static final Pattern ITEMS = Pattern.compile(ITEM + "s?|entries");

  private final List<String> path;
  private final Set<String> fields = new HashSet<>();
  private final Set<String> wanted = new HashSet<>();
  private long count;
  private boolean listed;

  Place(List<String> path) {
    this.path = path;
  }

  void occurs(boolean inList) {
    count++;
    listed |= inList;
  }

  void add(String field) {
    fields.add(field);
  }

  /** Notes a column that the import expects, and that rows taken from here would have. */
  void want(String column) {
    wanted.add(Names.column(column));
  }

  List<String> path() {
    return path;
  }

  long count() {
    return count;
  }

  boolean has(String field) {
    return fields.contains(field);
  }

  boolean hasFields() {
    return !fields.isEmpty();
  }

  boolean wanted() {
    return !wanted.isEmpty();
  }

  boolean repeats() {
    return count > 1 || listed;
  }

  /** A JSON list bears the plural itself. In XML the plural is a wrapper. */
  boolean namedAsItem() {
    return !path.isEmpty()
        && (listed ? ITEMS : ONE_ITEM).matcher(path.get(path.size() - 1)).matches();
  }

  boolean holds(Place inner) {
    return path.size() < inner.path.size() && inner.path.subList(0, path.size()).equals(path);
  }

  boolean isHeadOf(Place inner) {
    if (!couldWrap(inner)) {
      return false;
    }
    boolean hasAll = inner.wanted.containsAll(wanted);
    boolean hasMore = !wanted.containsAll(inner.wanted);
    if (repeats() || namedAsItem()) {
      return inner.namedAsItem() && hasAll && hasMore && (!namedAsItem() || !repeats());
    }
    if (inner.namedAsItem() || inner.hasSku() || (hasMore && (hasAll || inner.repeats()))) {
      return true;
    }
    // One of this place's fields only leads to the inner one.
    return hasAll && inner.fields.size() >= fields.size() - (inner.repeats() ? 1 : 0);
  }

  /** A lone record with a list of parts looks just like a head with a list of slight items. */
  boolean mayBeHeadOf(Place inner) {
    return couldWrap(inner)
        && !repeats()
        && !namedAsItem()
        && inner.repeats()
        && inner.wanted.containsAll(wanted);
  }

  /** Whether this holds the rows, and the other, which lies beside it, does not. */
  boolean outranks(Place other) {
    return !other.hasSku()
        && !other.namedAsItem()
        && (hasSku()
            || namedAsItem()
            || (!other.repeats()
                && wanted.containsAll(other.wanted)
                && (repeats() || wanted.size() > other.wanted.size())));
  }

  /** A mapping that reaches from here into the inner place shows that the rows are here. */
  private boolean couldWrap(Place inner) {
    if (!holds(inner) || !inner.wanted() || hasSku()) {
      return false;
    }
    String way = Names.column(String.join(".", inner.path.subList(path.size(), inner.path.size())));
    return wanted.stream().noneMatch(column -> column.startsWith(way + "."));
  }

  boolean hasSku() {
    return wanted.contains("sku");
  }
}
