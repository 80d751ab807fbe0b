package dev.sluice.retrieval.feeds;

import dev.sluice.shared.extension.Shelf;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** An open way to some files, here or on a server. Paths have forward slashes. */
public interface Disk extends Closeable {

  /** Opens one for a few calls. */
  interface Opener {
    Disk open() throws IOException;
  }

  /** The plain files of a folder. */
  List<Shelf.File> list(String folder) throws IOException;

  /** Makes it unless it is there. */
  void makeFolder(String folder) throws IOException;

  void download(String path, Path to) throws IOException;

  void upload(Path from, String path) throws IOException;

  void move(String from, String to) throws IOException;

  void delete(String path) throws IOException;
}
