package dev.sluice.shared.scratch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskMapTest {
  @Test
  void aLargeMapMovesToDiskAndLeavesNothingThere(@TempDir Path folder) {
    try (DiskMap map = new DiskMap(folder)) {
      map.add("first", "a");
      assertThat(folder).isEmptyDirectory();
      IntStream.range(0, 100_000).forEach(i -> map.put("key " + i, "value " + i));
      map.add("first", "b");
      assertThat(folder).isNotEmptyDirectory();
      assertThat(map.all("first")).containsExactly("a", "b");
      assertThat(map.get("key 7")).contains("value 7");
      assertThat(map.get("none")).isEmpty();
    }
    assertThat(folder).isEmptyDirectory();
  }
}
