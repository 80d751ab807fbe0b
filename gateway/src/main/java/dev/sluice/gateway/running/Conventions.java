package dev.sluice.gateway.running;

import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.staging.Convention;
import dev.sluice.shared.staging.Evidence;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Settles how to read the columns that have values of two readings, such as 1.234 or 03/04/2026. A
 * column's own values decide. Where none does, the other columns may, if they all agree.
 */
public final class Conventions {
  private final Map<String, Convention> settled = new TreeMap<>();
  private final List<String> warnings = new ArrayList<>();

  public Conventions(Map<String, Evidence> byColumn) {
    Set<Convention> anywhere =
        byColumn.values().stream().flatMap(evidence -> evidence.proven().stream()).collect(toSet());
    byColumn.forEach(
        (column, evidence) -> {
          List<Convention> own =
              evidence.proven().stream().filter(evidence.open()::contains).toList();
          List<Convention> others = anywhere.stream().filter(evidence.open()::contains).toList();
          if (own.size() == 1) {
            settled.put(column, own.get(0));
          } else if (others.size() == 1) {
            settled.put(column, others.get(0));
            warnings.add(
                "The column "
                    + column
                    + " can be read in two ways. It was read "
                    + others.get(0).words()
                    + ", like the source's other columns. To say otherwise, set format."
                    + others.get(0).option()
                    + ".");
          }
        });
  }

  public Map<String, Convention> settled() {
    return settled;
  }

  List<String> warnings() {
    return warnings;
  }
}
