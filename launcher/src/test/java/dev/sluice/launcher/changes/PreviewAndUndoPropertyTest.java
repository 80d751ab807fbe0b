package dev.sluice.launcher.changes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.StoreState;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;

/** Random files over a random store. For more seeds, set the property sluice.seeds. */
class PreviewAndUndoPropertyTest extends RigTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("sluice.seeds", 10));
  }

  @ParameterizedTest
  @org.junit.jupiter.params.provider.MethodSource("seeds")
  void thePreviewIsWhatApplyingDoesAndAnUndoGivesTheFirstState(int seed) {
    String prefix = "r" + seed + "x";
    RandomFiles random = new RandomFiles(seed * 7919L, prefix);
    shop.faults().module(seed % 3 == 2);
    String options =
        images()
            + ",'createMissingOptions':true,'channel':'"
            + List.of("bulk", "rest", "engine").get(seed % 3)
            + "'";
    rig.run(random.products(true), options).ended();
    rig.run(random.tiers(), "'importType':'advanced_pricing'").ended();
    String behaviour = ",'importBehaviour':'" + (seed % 2 == 0 ? "add" : "replace") + "'";
    switch (seed % 5) {
      case 3 -> {
        check(prefix, random.tiers(), "'importType':'advanced_pricing'" + behaviour, seed);
        check(prefix, random.stock(), "'importType':'stock'", seed);
      }
      case 4 -> check(prefix, random.deletes(), options + ",'importBehaviour':'delete'", seed);
      default -> check(prefix, random.products(false), options + behaviour, seed);
    }
  }

  private void check(String prefix, String file, String options, int seed) {
    Map<String, String> first = StoreState.of(shop, prefix);
    shop.store().clearCalls();
    Import preview = rig.run(file, options + ",'mode':'preview'").ended();
    assertThat(shop.writes()).isEmpty();
    Import applied = rig.run(file, options + (seed % 4 < 2 ? "" : ",'mode':'approval'"));
    if (seed % 4 >= 2) {
      applied.approve();
    }
    assertThat(outcomes(applied.ended())).as(file).containsExactlyElementsOf(outcomes(preview));
    assertThat(StoreState.of(shop, prefix)).isNotEqualTo(first);

    Import undoPreview = applied.undo("{'mode':'preview'}").ended();
    Import undo = applied.undo("{}").ended();
    assertThat(outcomes(undo))
        .allMatch(row -> row.matches("\\d+ (completed|unchanged) .*"))
        .hasSameSizeAs(outcomes(undoPreview));
    assertThat(outcomes(undoPreview)).allMatch(row -> row.matches("\\d+ (completed|unchanged) .*"));
    assertThat(undo.warnings()).as("%s", undo.rows("")).doesNotContain("left alone");
    Map<String, String> last = StoreState.of(shop, prefix);
    assertThat(
            Stream.concat(first.keySet().stream(), last.keySet().stream())
                .distinct()
                .filter(key -> !Objects.equals(first.get(key), last.get(key)))
                .map(key -> key + ": " + first.get(key) + " -> " + last.get(key)))
        .isEmpty();
  }

  /** A row that a preview would write counts as completed. */
  private static List<String> outcomes(Import run) {
    return run.rows("pageSize=1000").stream()
        .map(
            row -> {
              String status = row.path("status").asText();
              return row.path("line")
                  + " "
                  + (status.equals("failed")
                      ? "failed " + row.path("result_message").asText()
                      : (row.path("changes").isEmpty() ? status : "completed")
                          + " "
                          + row.path("changes")
                              .valueStream()
                              .map(JsonNode::toString)
                              .sorted()
                              .toList());
            })
        .toList();
  }
}
