package dev.sluice.shared.extension;

import dev.sluice.shared.request.SourceSpec;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Map;

/** A kind of place that bytes come from: a request's {@code sourceType}. */
public interface Source extends Extension {
  /** Checks a {@code sourceDefinition} without reading it. Throws {@link BadParameter}. */
  void validate(String definition);

  /**
   * Opens the bytes. The stream must throw, and never just end, if they are cut short. An
   * IOException or a {@link PassingFault} is tried again; an {@link ImportFault} is not.
   */
  InputStream open(SourceSpec source, Context context) throws IOException;

  /** The ways in which a node lets a source reach out. */
  interface Context {
    /** The request's {@code sourceDefinition}, however long. */
    InputStream definition();

    /** Downloads under the node's rules on addresses and redirects. */
    InputStream download(URI url, Map<String, String> headers);

    /** Reads an upload, or a file of an import folder, on whichever node it lies. */
    InputStream localFile(String path);
  }
}
