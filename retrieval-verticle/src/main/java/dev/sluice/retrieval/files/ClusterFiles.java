package dev.sluice.retrieval.files;

import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Channel;
import dev.sluice.shared.bus.Heartbeat;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.staging.FileWanted;
import dev.sluice.shared.staging.ImportRef;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds a local file for an import: among the uploads, then in the import folder of the gateway
 * that took the request, then in those of the other nodes.
 */
public final class ClusterFiles {
  private final Bus bus;
  private final ImportRef ref;

  public ClusterFiles(Bus bus, ImportRef ref) {
    this.bus = bus;
    this.ref = ref;
  }

  public InputStream open(String path) {
    String name = ImportFolder.relative(path);
    return ask(ref.gateway(), Channels.UPLOAD, name)
        .or(
            () ->
                holders()
                    .map(node -> ask(node.id(), Channels.FILE, name))
                    .filter(Optional::isPresent)
                    .map(Optional::get)
                    .findFirst())
        .orElseThrow(
            () ->
                new ImportFault(
                    FileWanted.ABSENT
                        + " \""
                        + name
                        + "\" in the import folder (var/import/ in the data folder)."));
  }

  /**
   * Another node may hold an older file of the same name, so none stands in for a gateway that is
   * down. An import from a backup names no disk, and takes that of the gateway that runs it.
   */
  private Stream<Heartbeat> holders() {
    List<Heartbeat> nodes = bus.directory().nodes();
    Heartbeat home =
        nodes.stream()
            .filter(
                node ->
                    ref.disk().isEmpty()
                        ? node.id().equals(ref.gateway())
                        : node.disk().equals(ref.disk()))
            .findFirst()
            .orElseThrow(
                () ->
                    new HandedBack(
                        "The gateway that took the request, and holds its files, is not up."));
    return Stream.concat(
        Stream.of(home), nodes.stream().filter(node -> !node.disk().equals(home.disk())));
  }

  private Optional<InputStream> ask(
      String node, Channel<FileWanted, Boolean> channel, String name) {
    return bus.streams().open(node, channel, inbox -> new FileWanted(ref, name, inbox));
  }
}
