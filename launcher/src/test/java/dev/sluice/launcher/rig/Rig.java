package dev.sluice.launcher.rig;

import static java.util.stream.Collectors.joining;

import dev.sluice.launcher.node.Node;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.settings.SettingsReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A whole node in this process, a cluster of one, with a fresh ledger and a store. */
public final class Rig implements AutoCloseable {
  public static final String NEW = "sku,name,price";

  public final Shop shop;
  public final Http api;
  public final Path importDir;
  public final String databaseUrl = Databases.fresh();
  private final Node node;

  /** Takes more of sluice.yml, and more variables. */
  public Rig(Path folder, Shop shop, String yaml, Map<String, String> more) {
    this.shop = shop;
    Map<String, String> environment = new HashMap<>(shop.environment());
    try {
      environment.putAll(
          Map.of(
              "SLUICE_DATA_DIR",
              folder.toString(),
              "SLUICE_DATABASE_URL",
              databaseUrl,
              "SLUICE_TOKEN",
              "secret",
              "SLUICE_PORT",
              "0",
              "SLUICE_ALLOWED_HOSTS",
              "127.0.0.1",
              "SLUICE_CONFIG",
              Files.writeString(folder.resolve("sluice.yml"), yaml).toString()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    environment.putAll(more);
    node =
        Node.start(
            SettingsReader.read(environment),
            new Node.Plan(EnumSet.allOf(Role.class), List.of()),
            message -> {});
    api = new Http(node.url(), "secret");
    importDir = folder.resolve("var/import");
  }

  public Rig(Path folder) {
    this(folder, new Shop(), "", Map.of());
  }

  public Import run(String csv) {
    return run(csv, "");
  }

  public Import run(String csv, String options) {
    return Import.start(api, csv, options);
  }

  public Import send(byte[] file, String changes) {
    return Import.start(api, Import.request(file, changes));
  }

  public FeedApi feed(String name) {
    return new FeedApi(api, name);
  }

  /** Writes a file of the import folder, as last changed so many minutes ago. */
  public Path put(String name, String text, int minutesAgo) throws IOException {
    Path file = importDir.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.setLastModifiedTime(
        Files.writeString(file, text),
        FileTime.from(Instant.now().minus(Duration.ofMinutes(minutesAgo))));
  }

  /** Simple products, priced 10, with 5 in stock. */
  public void create(String... skus) {
    run(Arrays.stream(skus)
            .map(sku -> "\"" + sku + "\",\"Item " + sku + "\",10,5\n")
            .collect(joining("", NEW + ",qty\n", "")))
        .endsWith(skus.length + " completed");
    shop.store().clearCalls();
  }

  @Override
  public void close() {
    node.close();
    shop.close();
  }
}
