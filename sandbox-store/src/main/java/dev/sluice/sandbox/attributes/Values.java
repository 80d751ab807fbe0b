package dev.sluice.sandbox.attributes;

import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An entity's attribute values by store view, where view 0 holds the defaults. It is immutable, and
 * a changed copy shares the slots of its original, which keeps a million products small.
 */
public final class Values {
  private record Slot(String code, int storeId) {}

  public static final Values NONE = new Values(new Slot[0], new String[0]);

  private final Slot[] slots;
  private final String[] texts;

  private Values(Slot[] slots, String[] texts) {
    this.slots = slots;
    this.texts = texts;
  }

  /** The value that a store view shows: its own, or else the default. */
  public @Nullable String get(String code, int storeId) {
    String own = own(code, storeId);
    return own != null || storeId == 0 ? own : own(code, 0);
  }

  public @Nullable String own(String code, int storeId) {
    int at = indexOf(code, storeId);
    return at < 0 ? null : texts[at];
  }

  /** Every value of an attribute, by store view. */
  public Map<Integer, String> all(String code) {
    var found = new TreeMap<Integer, String>();
    for (int i = 0; i < slots.length; i++) {
      if (slots[i].code().equals(code)) {
        found.put(slots[i].storeId(), texts[i]);
      }
    }
    return found;
  }

  /** A copy with one value set, or removed if it is null. */
  public Values with(String code, int storeId, @Nullable String text) {
    int at = indexOf(code, storeId);
    if (text == null) {
      return at < 0 ? this : new Values(without(slots, at), without(texts, at));
    }
    Slot[] newSlots = slots;
    if (at < 0) {
      at = slots.length;
      newSlots = Arrays.copyOf(slots, at + 1);
      newSlots[at] = new Slot(code, storeId);
    }
    String[] newTexts = Arrays.copyOf(texts, newSlots.length);
    newTexts[at] = text;
    return new Values(newSlots, newTexts);
  }

  public Values with(String code, Collection<Integer> storeIds, @Nullable String text) {
    Values changed = this;
    for (int storeId : storeIds) {
      changed = changed.with(code, storeId, text);
    }
    return changed;
  }

  public Values without(String code) {
    return with(code, all(code).keySet(), null);
  }

  private int indexOf(String code, int storeId) {
    for (int i = 0; i < slots.length; i++) {
      if (slots[i].storeId() == storeId && slots[i].code().equals(code)) {
        return i;
      }
    }
    return -1;
  }

  private static <T> T[] without(T[] items, int at) {
    T[] rest = Arrays.copyOf(items, items.length - 1);
    System.arraycopy(items, at + 1, rest, at, rest.length - at);
    return rest;
  }
}
