package dev.sluice.shared.extension;

import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.settings.BadSettings;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A kind of place that a feed fetches from: a {@code sourceType} under {@code feeds}. It runs on a
 * gateway, so its secrets stay off the bus.
 */
public interface FeedSource extends Extension {

  /** Checks the feed's {@code source} without reaching out, throwing {@link BadSettings}. */
  Supply configure(SettingsTree source, NodeContext node);

  /**
   * Whether it may be set up over the API, and not only in sluice.yml. If so, and {@link
   * SettingsTree#typedIn} holds, it must keep to the node's rules on addresses and read no file
   * that a setting names.
   */
  default boolean takesTypedSettings() {
    return false;
  }

  /** One feed's place. */
  interface Supply {
    /**
     * Hands over whatever is new, oldest first. It must throw if something is cut short. An
     * IOException or a {@link PassingFault} is tried again later; an {@link ImportFault} is not.
     *
     * @param state that of the last delivery that landed; null at first, and when a run is forced
     * @param scratch an empty folder for the contents
     */
    List<Delivery> fetch(@Nullable String state, Path scratch) throws IOException;

    /**
     * The same for a folder, which passes over the files that have been dealt with and {@linkplain
     * Shelf#leavesFiles left there}.
     */
    default List<Delivery> fetch(
        @Nullable String state, Path scratch, Predicate<Shelf.File> dealtWith) throws IOException {
      return fetch(state, scratch);
    }

    /**
     * Shows that the place can be reached, by a sample of what it has. It changes nothing there.
     */
    default List<Delivery> peek(Path scratch) throws IOException {
      return fetch(null, scratch);
    }

    /** Whether it can fetch single records by their keys, with {@link #fetchKeys}. */
    default boolean takesKeys() {
      return false;
    }

    /**
     * Hands over the records with some keys as they are now, whatever the feed's state. A key that
     * the place does not have gives no record, and no fault. The deliveries' states are ignored.
     * Faults count as those of {@link #fetch}.
     *
     * @param keys a client's texts, none of them blank or given twice
     */
    default List<Delivery> fetchKeys(List<String> keys, Path scratch) throws IOException {
      throw new ImportFault("This source cannot fetch records by their keys.");
    }

    /**
     * The column of its records that holds their keys, by which each key's outcome is found. Empty
     * where that is the import's own key, such as the SKU.
     */
    default Optional<String> keyColumn() {
      return Optional.empty();
    }

    /** The same supply, with its calls counted in a log and its waits shown there. */
    default Supply counting(CallLog calls) {
      return this;
    }

    /** What a user is shown of an incremental source's state. */
    default String watermark(String state) {
      return state;
    }

    /**
     * Whether it brings only what has changed. Its state then moves only when every row has landed.
     */
    default boolean incremental() {
      return false;
    }

    /** Present if it takes files from a folder. */
    default Optional<Shelf> shelf() {
      return Optional.empty();
    }
  }

  /**
   * Something to import.
   *
   * @param content null for a file that is only to be archived
   * @param file the waiting file that it came from
   * @param dataFormat the content's, where the source has written it itself
   * @param doubt why the source may have had more. The run then warns, counts nothing as missing,
   *     and keeps its state.
   * @param recordPath where the content has its records, if the source has written it itself
   */
  record Delivery(
      @Nullable Path content,
      @Nullable String state,
      Shelf.@Nullable File file,
      @Nullable String dataFormat,
      @Nullable String doubt,
      @Nullable String recordPath) {
    public Delivery(
        @Nullable Path content,
        @Nullable String state,
        Shelf.@Nullable File file,
        @Nullable String dataFormat,
        @Nullable String doubt) {
      this(content, state, file, dataFormat, doubt, null);
    }

    public Delivery(@Nullable Path content, @Nullable String state, Shelf.@Nullable File file) {
      this(content, state, file, null, null);
    }
  }
}
