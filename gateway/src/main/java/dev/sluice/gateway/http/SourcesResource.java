package dev.sluice.gateway.http;

import java.io.IOException;
import dev.sluice.gateway.ledger.Ledger;
import java.util.Map;
import dev.sluice.gateway.ledger.Uploads;

/** Takes files into the ledger. */
final class SourcesResource {
  private final Ledger ledger;

  SourcesResource(Ledger ledger) { this.ledger = ledger; }

  Object upload(ApiCall call) throws IOException {
    Uploads.Upload upload = ledger.uploads().store(call.body(), "csv");
    return Map.of("filename", "var/import/" + upload.filename(), "uuid", upload.uuid());
  }
}
