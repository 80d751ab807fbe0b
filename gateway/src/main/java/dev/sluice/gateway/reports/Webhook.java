package dev.sluice.gateway.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.ReportHandler;
import dev.sluice.shared.text.Digests;
import dev.sluice.shared.web.Downloader;
import dev.sluice.shared.web.Urls;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Posts a report as JSON. The signature covers the time, so that a receiver can refuse a replay.
 */
record Webhook(Downloader web, URI url, @Nullable String secret) implements ReportHandler.Sender {

  @Override
  public void send(ReportHandler.Report report, Supplier<Optional<byte[]>> failedRows)
      throws IOException {
    String body = Wire.toJson(report);
    Map<String, String> headers =
        new HashMap<>(
            Map.of(
                "Content-Type",
                "application/json",
                "Sluice-Event",
                report.event(),
                "Sluice-Delivery",
                report.id()));
    if (secret != null) {
      long time = Instant.now().getEpochSecond();
      String signature = HexFormat.of().formatHex(Digests.hmac(secret, time + "." + body));
      headers.put("Sluice-Signature", "t=" + time + ",v1=" + signature);
    }
    int status = web.post(url, headers, body.getBytes(UTF_8));
    if (status / 100 != 2) {
      throw new IOException(Urls.show(url) + " answered HTTP " + status + ".");
    }
  }

  @Override
  public String toString() {
    return Urls.show(url);
  }
}
