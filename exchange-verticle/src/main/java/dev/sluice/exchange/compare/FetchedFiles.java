package dev.sluice.exchange.compare;

import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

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

  /** Fails the row if it could not be fetched. */
  Optional<StoreSession.Media> find(String column, String name) {
    if (problems.containsKey(name)) {
      throw new RowFault(
          RowFault.Code.IMAGE,
          column,
          "\""
              + StringUtils.abbreviateMiddle(name, "...", 200)
              + "\" cannot be fetched. "
              + problems.get(name));
    }
    return Optional.ofNullable(fetched.get(name));
  }
}
