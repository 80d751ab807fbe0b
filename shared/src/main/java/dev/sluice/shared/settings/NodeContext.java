package dev.sluice.shared.settings;

import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.extension.Extension;
import dev.sluice.shared.extension.Extensions;
import java.nio.file.Path;

/** What each verticle of a node is given. */
public record NodeContext(Settings settings, Bus bus, ClassLoader plugins, Path scratchDir) {
  public <T extends Extension> Extensions<T> extensions(Class<T> kind) {
    return Extensions.load(kind, plugins);
  }
}
