package dev.sluice.gateway.access;

import dev.sluice.gateway.feeds.Feed;
import dev.sluice.gateway.feeds.FeedCatalog;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.Owner;
import dev.sluice.gateway.ledger.StoredSources;
import dev.sluice.gateway.ledger.Uploads;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.extension.Shelf;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.LimitedToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/**
 * The one check of who may read a stored file. Sources, lookups' tables, images, downloads and
 * plugins all get their files through the two channels here.
 */
public final class FileAccess {
  private final NodeContext node;
  private final Ledger ledger;
  private final FeedCatalog feeds;

  public FileAccess(NodeContext node, Ledger ledger, FeedCatalog feeds) {
    this.node = node;
    this.ledger = ledger;
    this.feeds = feeds;
  }

  public void serve() {
    Bus bus = node.bus();
    bus.serve(
        Channels.UPLOAD,
        wanted -> {
          Optional<Uploads.Opened> upload = ledger.uploads().open(wanted.name());
          upload.ifPresent(
              found -> {
                require(wanted.ref(), wanted.name(), reader -> found.owner().admits(reader));
                bus.streams().send(found.bytes(), wanted.inbox());
              });
          return upload.isPresent();
        });
    bus.serve(
        Channels.MAY_READ,
        file -> {
          require(file.ref(), file.name(), reader -> admits(file.path(), reader));
          return true;
        });
  }

  private void require(ImportRef ref, String name, Predicate<LimitedToken> admits) {
    List<LimitedToken> readers =
        ref.id() == 0
            ? Stream.ofNullable(ref.asker()).toList()
            : ledger.readers().of(ref.id(), request -> names(request, name));
    for (LimitedToken reader : readers) {
      if (!admits.test(reader)) {
        throw new ImportFault(
            "The file "
                + RowFault.quote(name)
                + " belongs to another token or store, so the token \""
                + reader.shownName()
                + "\" may not read it. Upload it with this token.");
      }
    }
  }

  private boolean names(ImportRequest request, String name) {
    return Stream.concat(
            Stream.of(
                request.source().definition(),
                request.source().upload(),
                request.options().imageArchive(),
                request.options().imagesFileDir()),
            RuleParameters.tables(request).stream()
                .map(
                    table ->
                        ledger
                            .sources()
                            .named(table.source())
                            .map(StoredSources.Stored::filename)
                            .orElse(table.source())))
        .filter(Objects::nonNull)
        .anyMatch(given -> name.equals(Strings.CS.removeStart(given, "var/import/")));
  }

  /** A feed's files are its store's. Any other file of the import folder is there for all. */
  private boolean admits(String path, LimitedToken reader) {
    Path file = node.settings().importDir().resolve(path);
    List<Feed> takers =
        Stream.concat(
                withShelf(shelf -> shelf.takes(file)),
                feeds.all().stream()
                    .filter(
                        feed -> feed.localFile().filter(name -> leadsTo(name, file)).isPresent()))
            .toList();
    if (!takers.isEmpty()) {
      return takers.stream().anyMatch(feed -> feed.owner().admits(reader));
    }
    return Stream.of(Shelf.Area.ARCHIVED, Shelf.Area.FAILED)
        .filter(area -> path.startsWith(area + "/"))
        .allMatch(
            area ->
                ownersOfShelved(area, StringUtils.substringAfter(path, "/")).stream()
                    .allMatch(owner -> owner.admits(reader)));
  }

  private boolean leadsTo(String name, Path file) {
    Path named =
        node.settings()
            .importDir()
            .resolve(Strings.CS.removeStart(name, "var/import/"))
            .normalize();
    try {
      return Files.isSameFile(named, file);
    } catch (IOException absent) {
      return false;
    }
  }

  /** A file is moved before the ledger hears of it. Until then it may be any folder feed's. */
  private List<Owner> ownersOfShelved(Shelf.Area area, String name) {
    return ledger
        .shelved()
        .owner(area, name, withShelf(shelf -> !shelf.local()).map(Feed::name).toList())
        .map(List::of)
        .orElseGet(() -> withShelf(Shelf::local).map(Feed::owner).toList());
  }

  private Stream<Feed> withShelf(Predicate<Shelf> test) {
    return feeds.all().stream().filter(feed -> feed.supply().shelf().filter(test).isPresent());
  }
}
