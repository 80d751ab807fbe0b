package dev.sluice.shared.applying;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An import's rows for one key, in file order.
 *
 * @param partial whether the import has other rows for the key, which failed or are done. It is
 *     told under replace and for orders, and for shipments of failed rows alone.
 * @param begun whether an earlier pass or attempt has written for these rows
 * @param marks what earlier imports noted of this key that the store cannot tell
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
public record Unit(
    String key, List<Member> rows, boolean partial, boolean begun, Map<String, String> marks) {
  /**
   * One row: its number in the import, its line in the source, and its item as JSON.
   *
   * @param approved the changes that a user saw and approved; null if none had to
   */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  public record Member(int number, int line, String item, @Nullable String approved) {}

  public Unit with(List<Member> others, boolean nowPartial) {
    return new Unit(key, others, nowPartial, begun, marks);
  }
}
