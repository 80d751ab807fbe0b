package dev.sluice.shared.extension;

import com.fasterxml.jackson.annotation.JsonValue;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The files of a feed's folder: those that wait, and those that were put away. */
public interface Shelf {

  /** Where a file lies. */
  enum Area {
    WAITING,
    ARCHIVED,
    FAILED;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A file. Its time is in milliseconds since 1970. */
  record File(String name, long size, long modified) {
    public static final Comparator<File> OLDEST_FIRST =
        Comparator.comparingLong(File::modified).thenComparing(File::name);
  }

  /**
   * A folder that can be read has refused to move a file. The file is then left there, and
   * remembered.
   */
  final class MoveRefused extends IOException {
    public MoveRefused(IOException cause) {
      super(cause);
    }
  }

  /** After how many days files that were put away are compressed, and deleted. 0 is never. */
  record Aging(int compressDays, int deleteDays) {}

  Aging aging();

  /** Whether the folder is on the gateway's own machine, where other gateways may not see it. */
  default boolean local() {
    return false;
  }

  /** Whether files stay where they are, and are remembered, in place of being put away. */
  default boolean leavesFiles() {
    return false;
  }

  /** Whether a file of this machine lies where the feed would take it, now or once it is whole. */
  default boolean takes(Path file) {
    return false;
  }

  List<File> waiting() throws IOException;

  /**
   * Returns its name there. Empty if the file is gone, or has been written anew and so waits again.
   */
  Optional<String> putAway(File file, Area area) throws IOException;

  void copy(Area area, String name, Path to) throws IOException;

  /** Returns the compressed file that takes its place. */
  File compress(Area area, String name, Path scratch) throws IOException;

  /** A file that is gone already is no fault. */
  void delete(Area area, String name) throws IOException;
}
