package dev.sluice.retrieval;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.retrieval.files.Archives;
import dev.sluice.retrieval.files.ClusterFiles;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.Source;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.Retrieval;
import dev.sluice.shared.web.Downloader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Map;

/** Opens a source by its type. */
final class Retriever {
  private final Bus bus;
  private final Extensions<Source> sources;
  private final Downloader downloader;
  private final Archives archives;

  Retriever(NodeContext node, Downloader downloader) {
    this.bus = node.bus();
    this.sources = node.extensions(Source.class);
    this.downloader = downloader;
    this.archives = new Archives(node.scratchDir());
  }

  InputStream open(Retrieval retrieval) {
    ImportRef ref = retrieval.ref();
    SourceSpec spec = retrieval.source();
    Source.Context context = new Reach(spec, new ClusterFiles(bus, ref), downloader);
    Archives.Opener opener = () -> sources.require(spec.type()).open(spec, context);
    try {
      return retrieval.entry() == null
          ? opener.open()
          : archives.open(ref.id(), retrieval.entry(), opener);
    } catch (IOException | UncheckedIOException e) {
      throw new PassingFault("The source could not be opened: " + Causes.of(e));
    }
  }

  private record Reach(SourceSpec spec, ClusterFiles files, Downloader downloader)
      implements Source.Context {
    @Override
    public InputStream definition() {
      return spec.upload() == null
          ? new ByteArrayInputStream(spec.definition().getBytes(UTF_8))
          : files.open(spec.upload());
    }

    @Override
    public InputStream download(URI url, Map<String, String> headers) {
      return downloader.open(url, headers);
    }

    @Override
    public InputStream localFile(String path) {
      return files.open(path);
    }
  }
}
