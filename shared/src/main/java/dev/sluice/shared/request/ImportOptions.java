package dev.sluice.shared.request;

import dev.sluice.shared.applying.Batch;
import org.jspecify.annotations.Nullable;

/** The {@code import} part of a request. */
public record ImportOptions(
    String type,
    Behaviour behaviour,
    String store,
    boolean stopOnError,
    @Nullable Integer allowedErrorCount,
    @Nullable String imagesFileDir,
    @Nullable String imageArchive,
    boolean createMissingOptions,
    Way channel,
    boolean applyWhileStaging,
    int priority) {
  /** The type that stands for "tell it from the header". */
  public static final String GUESSED_TYPE = "auto";

  /** How saves reach the store. */
  public enum Way {
    AUTO,
    BULK,
    REST,
    ENGINE
  }

  public ImportOptions withType(String other) {
    return new ImportOptions(
        other,
        behaviour,
        store,
        stopOnError,
        allowedErrorCount,
        imagesFileDir,
        imageArchive,
        createMissingOptions,
        channel,
        applyWhileStaging,
        priority);
  }

  /** The pass that rows start in. */
  public int firstPass() {
    return stopOnError ? Batch.CHECK : 0;
  }

  /** How many rows may fail before the import stops. */
  public long errorLimit() {
    if (allowedErrorCount != null) {
      return allowedErrorCount;
    }
    return stopOnError ? 0 : Long.MAX_VALUE;
  }
}
