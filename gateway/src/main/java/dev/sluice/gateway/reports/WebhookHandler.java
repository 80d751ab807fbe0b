package dev.sluice.gateway.reports;

import dev.sluice.shared.extension.ReportHandler;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import dev.sluice.shared.web.AddressPolicy;
import dev.sluice.shared.web.Downloader;
import dev.sluice.shared.web.Urls;
import java.net.URI;
import java.util.List;

/** Reports by signed HTTP calls. Its host may be a private one, since the settings name it. */
public final class WebhookHandler implements ReportHandler {
  @Override
  public String name() {
    return "webhook";
  }

  @Override
  public Sender configure(SettingsTree settings, NodeContext node) {
    URI url =
        Urls.parse(settings.required("url"))
            .orElseThrow(() -> settings.mistake("url", "must start with http:// or https://"));
    return new Webhook(
        new Downloader(
            node.bus().vertx(),
            new AddressPolicy(List.of(Urls.host(url)), node.settings().outbound())),
        url,
        settings.required("secret"));
  }
}
