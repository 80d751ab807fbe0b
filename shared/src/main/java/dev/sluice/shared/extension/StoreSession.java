package dev.sluice.shared.extension;

import dev.sluice.shared.applying.Renames;
import dev.sluice.shared.applying.Siblings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One batch's way to its store, with the login, the limits and the retries taken care of. */
public interface StoreSession extends StoreReader {

  /** Whether the store's settings allow calls that make it send welcome e-mails. */
  boolean welcomeEmails();

  /**
   * Whether the import is paused or stopped. Rows that have not been begun should then be
   * postponed.
   */
  boolean halted();

  /** Makes each write once, through the Bulk API where it may. Read back what they did. */
  List<SaveResult> save(List<Save> saves);

  /** Runs while no other batch in the cluster creates categories, options or the like. */
  <T> T exclusively(Supplier<T> work);

  /** Fetches an image or another file that a row names. Throws an ImportFault if it cannot. */
  Media media(String name);

  /** The same for an image, which may also lie in the store's own media folder. */
  default Media image(String name) {
    return media(name);
  }

  /**
   * Has one of this batch's images go at half its size from now on. Returns false if it cannot be
   * made smaller.
   */
  default boolean halve(Media image) {
    return false;
  }

  /** The SHA-256 of an image that the store holds, if the store shows it. */
  Optional<String> storedImageHash(String file);

  /**
   * Copies one of the store's images to the ledger, before it is deleted. Returns whether the store
   * served it.
   */
  boolean keepImage(String file);

  /** Asks whether the store is Adobe Commerce. */
  boolean commerce();

  /** How this import's rows for other units stand. */
  Siblings siblings(Set<String> units);

  /** The same, with the items of all rows that are still to be written. */
  default Siblings siblingsToCome(Set<String> units) {
    return siblings(units);
  }

  /** This import's rows that rename some units, or rename others to some. With neither, all. */
  default List<Renames.Row> renames(Set<String> from, Set<String> to) {
    return List.of();
  }

  /** The marks of units that the batch holds besides its own, by unit. */
  default Map<String, Map<String, String>> marks(Set<String> units) {
    return Map.of();
  }

  /** The SHA-256 of the image that the store serves at a path such as /media/logo.png. */
  default Optional<String> servedImageHash(String path) {
    return Optional.empty();
  }

  /** How long a write that got no answer may still take to show in the store. */
  default Duration patience() {
    return Duration.ofMinutes(1);
  }

  /** A fetched file. Its bytes wait on disk. */
  record Media(String sha256, long size, @Nullable String imageType, Supplier<byte[]> bytes) {}

  /**
   * One write.
   *
   * @param call makes the plain call, given whether it is bound for the queue. It is made only as
   *     it is sent, since images make it large.
   * @param bulkRoute its route under async/bulk, or null to keep it out of the queue
   * @param bulkFields what the plain call has in its path, and the bulk item in its body
   */
  record Save(
      Function<Boolean, StoreCall> call,
      @Nullable String bulkRoute,
      Map<String, String> bulkFields) {}

  /**
   * What the store said of a write.
   *
   * @param queued whether a queue consumer made it
   * @param refusal null if the store said that it went well
   */
  record SaveResult(boolean queued, @Nullable Refusal refusal) {
    /** Whether it was never sent, because the import is halted. */
    public boolean halted() {
      return refusal != null && refusal.kind() == Refusal.Kind.HALTED;
    }
  }
}
