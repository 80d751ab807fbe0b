package dev.sluice.exchange.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.KeptValue;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.Oversight;
import dev.sluice.shared.text.Digests;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * What keepEdits goes by: among a product's marks, each value as Sluice last wrote it or found it
 * equal. Every import notes these, since any may be the last before an edit.
 */
public final class Baselines {
  private static final int LONGEST = 16;
  private static final int SHOWN = 500;

  private final Map<String, String> marks;
  private final @Nullable String view;
  private final boolean keeps;
  private final boolean notes;
  private final boolean anyKept;

  /** Changes the marks that it is given. Takes a store view's code, or null. */
  public Baselines(Map<String, String> marks, @Nullable String view, ImportOptions options) {
    this.marks = marks;
    this.view = view;
    this.keeps = options.supplied().keepEdits();
    this.notes = options.overseen().mode() != Oversight.Mode.PREVIEW;
    this.anyKept = KeptValue.any(marks);
  }

  public boolean keeps() {
    return keeps;
  }

  public boolean knows(String field) {
    return marks.containsKey(KeptValue.baselineMark(view, field));
  }

  /** Whether a field is no longer as Sluice last saw it. One that it never saw is not. */
  public boolean edited(String field, String state) {
    String seen = marks.getOrDefault(KeptValue.baselineMark(view, field), KeptValue.RELEASED);
    return !seen.equals(KeptValue.RELEASED) && !seen.equals(brief(state));
  }

  /** The store holds what the file has. */
  public void agree(String field, String state) {
    if (notes) {
      marks.put(KeptValue.baselineMark(view, field), brief(state));
      if (anyKept) {
        marks.remove(KeptValue.mark(view, field));
      }
    }
  }

  /** Lists a field as kept against a change, and tells the rows that give it. */
  public <T> void keep(
      String sku, String field, Change unmade, Rows<T> unit, List<Rows.Row<T>> givers) {
    if (notes) {
      marks.put(
          KeptValue.mark(view, field),
          Wire.toJson(
              new KeptValue(
                  sku,
                  field,
                  view,
                  StringUtils.abbreviate(unmade.from(), SHOWN),
                  StringUtils.abbreviate(unmade.to(), SHOWN))));
    }
    givers.forEach(
        row ->
            unit.remark(
                row,
                unmade.in(view).label()
                    + " was edited in the store, and stays "
                    + RowFault.shown(unmade.from())
                    + ". The file has "
                    + RowFault.shown(unmade.to())
                    + "."));
    unit.warn(
        "Some values of "
            + StringUtils.substringBefore(field, " (")
            + " were edited in the store, and keepEdits left them alone. \"sluice kept\" lists them, and \"sluice release\" lets them follow the file again.");
  }

  private static String brief(String state) {
    return state.length() < LONGEST
        ? state
        : Digests.of(state.getBytes(UTF_8)).substring(0, LONGEST);
  }
}
