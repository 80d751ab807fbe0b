package dev.sluice.launcher.node;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Daemon;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.Sluice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Processes on one data folder that cannot see each other's ids, as in containers. */
class SharedFolderTest {
  private static final List<String> OWN_IDS =
      List.of("unshare", "--pid", "--fork", "--kill-child", "--mount-proc");

  @TempDir Path folder;

  private Sluice contained(boolean ownNetwork, String script, String... arguments) {
    List<String> wrapper = new ArrayList<>(OWN_IDS);
    if (ownNetwork) {
      wrapper.add("--net");
    }
    wrapper.addAll(List.of("sh", "-c", (ownNetwork ? "ip link set lo up; " : "") + script, "sh"));
    return new Sluice(folder, wrapper, List.of(), Map.of(), arguments);
  }

  private String pidFile() {
    return org.assertj.core.api.Assertions.contentOf(
        folder.resolve(".sluice/postgres/postmaster.pid").toFile());
  }

  @Test
  void aServerIsSharedOrLeftAloneButNeverStartedTwice() throws IOException {
    Daemon.installed("ip");
    Assumptions.assumeTrue(
        Daemon.run("unshare", "--pid", "--fork", "--net", "--mount-proc", "true").isPresent(),
        "Namespaces need root");
    Path csv = Files.writeString(folder.resolve("new.csv"), Rig.NEW + "\nA,One,1\n");
    // The shell outlasts Sluice, and so does its Postgres.
    Sluice first = contained(false, "\"$@\"; exec tail -f /dev/null", "serve", "--port", "0");
    try {
      first.ready();
      String server = pidFile();
      String[] scratch = folder.resolve(".sluice/tmp").toFile().list();

      contained(false, "\"$@\"", "import", csv.toString()).exits(0);
      assertThat(contained(true, "\"$@\"", "import", csv.toString()).exits(2).err())
          .contains("is in use", "SLUICE_DATABASE_URL");
      assertThat(folder.resolve(".sluice/tmp").toFile().list()).containsExactly(scratch);

      ProcessHandle java = first.wrapped();
      java.destroyForcibly();
      java.onExit().join();
      assertThat(contained(true, "\"$@\"", "list").exits(2).err()).contains("is in use");
      assertThat(pidFile()).isEqualTo(server);
    } finally {
      first.kill();
    }
    assertThat(contained(true, "\"$@\"", "list").exits(0).out()).contains("1 completed");
  }
}
