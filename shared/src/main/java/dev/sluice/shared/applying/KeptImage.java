package dev.sluice.shared.applying;

/**
 * An image that is about to be deleted, for an undo to bring back. Its file is its path in the
 * store.
 */
@SuppressWarnings("ArrayRecordComponent")
public record KeptImage(long importId, String file, byte[] bytes) {

  /** Where an import's kept images lie among the uploads. */
  public static String folder(long importId) {
    return "undo-images/" + importId;
  }
}
