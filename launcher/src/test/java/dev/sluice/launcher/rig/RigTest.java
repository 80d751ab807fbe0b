package dev.sluice.launcher.rig;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Tests that share one node and store. Each uses SKUs of its own. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class RigTest {
  protected Rig rig;
  protected Shop shop;
  protected FileServer files;

  protected Rig rig(Path folder) {
    return new Rig(folder);
  }

  @BeforeAll
  void startRig(@TempDir Path folder) {
    rig = rig(folder);
    shop = rig.shop;
    files = new FileServer();
  }

  @AfterAll
  void stopRig() {
    rig.close();
    files.close();
  }

  /** The key that makes the test's server the place of images. */
  protected String images() {
    return "'imagesFileDir':'" + files.url("/") + "'";
  }
}
