package dev.sluice.gateway.http;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.gateway.ledger.Uploads;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.web.Urls;
import java.net.URI;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/** Tells the name of a source's file, which an import has unless it is given another. */
final class FileNames {
  private FileNames() {}

  static Optional<String> of(SourceSpec source, Uploads uploads) {
    return (source.type().equals("local_file")
            ? uploads.nameOf(source.definition())
            : Optional.of(source.definition())
                .filter(SourceSpec::isUrl)
                .flatMap(Urls::parse)
                .map(FileNames::lastSegment))
        .filter(name -> !name.isBlank());
  }

  /** The query, the login and a segment's parameters may hold secrets. */
  private static String lastSegment(URI url) {
    String path = StringUtils.stripEnd(requireNonNullElse(url.getPath(), ""), "/");
    return StringUtils.substringBefore(StringUtils.substringAfterLast(path, "/"), ";");
  }
}
