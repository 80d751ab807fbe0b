package dev.sluice.retrieval.feeds;

import dev.sluice.retrieval.sources.HttpSource;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import dev.sluice.shared.web.AddressPolicy;
import dev.sluice.shared.web.Downloader;
import dev.sluice.shared.web.Urls;
import java.net.URI;
import java.util.Map;

/** A feed's URL and headers, under the node's rules on addresses. */
public record Web(URI url, Map<String, String> headers, Downloader downloader) {

  public static Web read(SettingsTree source, NodeContext node) {
    return new Web(
        Urls.parse(HttpSource.downloadLink(source.required("sourceDefinition")))
            .orElseThrow(
                () ->
                    source.mistake(
                        "sourceDefinition", "must be a URL that starts with http:// or https://")),
        source.pairs("headers"),
        downloader(node));
  }

  public static Downloader downloader(NodeContext node) {
    return new Downloader(node.bus().vertx(), new AddressPolicy(node.settings()));
  }
}
