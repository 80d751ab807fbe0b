package dev.sluice.shared.applying;

import static java.util.Objects.requireNonNull;

import dev.sluice.shared.bus.Wire;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A value that was edited in the store, and that an import with keepEdits left alone. The ledger
 * stores it among its product's marks.
 *
 * @param view a store view's code, or null for a default value
 */
public record KeptValue(
    String sku,
    String field,
    @Nullable String view,
    @Nullable String inStore,
    @Nullable String inFile) {
  /** The baseline of a released value. With none, a tier would count as added by staff. */
  public static final String RELEASED = "\u2026";

  private static final String MARK = "kept ";

  /** The mark with the state of a value as Sluice last wrote it, or found it equal. */
  public static String baselineMark(@Nullable String view, String field) {
    return view == null ? "=" + field : "=" + field + "@" + view;
  }

  public static String mark(@Nullable String view, String field) {
    return MARK + baselineMark(view, field);
  }

  public static List<KeptValue> among(Map<String, String> marks) {
    return marks.keySet().stream()
        .filter(name -> name.startsWith(MARK))
        .sorted()
        .map(name -> Wire.fromJson(requireNonNull(marks.get(name)), KeptValue.class))
        .toList();
  }

  public static boolean any(Map<String, String> marks) {
    return marks.keySet().stream().anyMatch(name -> name.startsWith(MARK));
  }

  /** Takes it out of its product's marks, so that the next file's value is written. */
  public void release(Map<String, String> marks) {
    marks.remove(mark(view, field));

    marks.put(baselineMark(view, field), RELEASED);
  }

  public boolean releasedIn(Map<String, String> marks) {
    return RELEASED.equals(marks.get(baselineMark(view, field)));
  }
}
