package dev.sluice.exchange.compare;

import dev.sluice.exchange.state.MediaNames;
import dev.sluice.shared.extension.StoreSession;
import java.util.Map;
import java.util.Optional;

/**
 * The images and downloads that rows name. One that was not fetched is taken for a file of the
 * store's own.
 *
 * @param problems why a file could not be fetched, by name
 * @param storedHashes the SHA-256 of gallery files that have no mark, by their path in the store
 */
public record FetchedFiles(
    Map<String, StoreSession.Media> fetched,
    Map<String, String> problems,
    Map<String, String> storedHashes) {
  public static final FetchedFiles NONE = new FetchedFiles(Map.of(), Map.of(), Map.of());

  /** Fails the row if it could not be fetched, or is no image. */
  Optional<StoreSession.Media> image(String column, String name) {
    Optional<StoreSession.Media> media = find(column, name);
    media.ifPresent(file -> MediaNames.requireImage(column, name, file));
    return media;
  }

  /** Fails the row if it could not be fetched. */
  Optional<StoreSession.Media> find(String column, String name) {
    if (problems.containsKey(name)) {
      throw MediaNames.unfetched(column, name, problems.get(name));
    }
    return Optional.ofNullable(fetched.get(name));
  }
}
