package dev.sluice.retrieval.feeds;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsReader;
import dev.sluice.shared.settings.SettingsTree;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.assertj.core.api.Assertions;

/** Enough of a node to set up a source, as over the API. */
public final class TestNode implements AutoCloseable {
  private final Vertx vertx = Vertx.vertx();
  private final NodeContext node;

  public TestNode(Path folder, String allowedHosts) {
    node =
        new NodeContext(
            SettingsReader.read(
                Map.of("SLUICE_DATA_DIR", folder.toString(), "SLUICE_ALLOWED_HOSTS", allowedHosts)),
            new Bus(vertx, "disk"),
            getClass().getClassLoader(),
            folder);
  }

  public static SettingsTree settings(String yaml) {
    try {
      return SettingsTree.typed(new YAMLMapper().readTree(yaml));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public NodeContext context() {
    return node;
  }

  public FeedSource.Supply supply(FeedSource kind, String yaml) {
    SettingsTree source = settings(yaml);
    FeedSource.Supply supply = kind.configure(source, node);
    source.refuseUnknownKeys();
    return supply;
  }

  public Path scratch() throws IOException {
    return Files.createTempDirectory(node.scratchDir(), "run");
  }

  /** All contents on one line, with single quotes for double ones. */
  public static String text(List<FeedSource.Delivery> deliveries) {
    return deliveries.stream()
        .filter(delivery -> delivery.content() != null)
        .map(delivery -> Assertions.contentOf(delivery.content().toFile(), "UTF-8").strip())
        .collect(Collectors.joining(" "))
        .replace('\n', ' ')
        .replace('"', '\'');
  }

  @Override
  public void close() {
    Threads.await(vertx.close());
  }
}
