package dev.sluice.retrieval.s3;

import dev.sluice.retrieval.feeds.FolderSupply;
import dev.sluice.retrieval.feeds.Web;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import dev.sluice.shared.web.Urls;
import java.net.URI;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * A prefix of a bucket, on Amazon S3 or a server that speaks its API. Its keys come from the feed's
 * settings alone, and never from the machine.
 */
public final class S3Source implements FeedSource {
  private static final Pattern ADDRESS = Pattern.compile("(?i)s3://(\\w[\\w.-]*)(/[^?]*)?");
  private static final Pattern HOST_LABEL = Pattern.compile("[a-z0-9][a-z0-9-]*");

  @Override
  public String name() {
    return "s3";
  }

  @Override
  public boolean takesTypedSettings() {
    return true;
  }

  @Override
  public Supply configure(SettingsTree source, NodeContext node) {
    Matcher address = ADDRESS.matcher(source.required("sourceDefinition").strip());
    if (!address.matches()) {
      throw source.mistake("sourceDefinition", "must be an address such as s3://bucket/folder");
    }
    String name = address.group(1);
    String folder = StringUtils.strip(StringUtils.defaultString(address.group(2)), "/");
    Bucket bucket = new Bucket(name, base(source, name), signer(source), Web.downloader(node));
    return new FolderSupply(source, () -> new S3Disk(bucket, folder), folder, folder, false);
  }

  /** A name with a dot is in no certificate, and most other servers know only the path style. */
  static String base(SettingsTree source, String bucket) {
    String region = region(source);
    Optional<String> given = source.text("endpoint");
    URI endpoint =
        Urls.parse(
                given.orElse(
                    "https://s3."
                        + region
                        + ".amazonaws.com"
                        + (region.startsWith("cn-") ? ".cn" : "")))
            .filter(url -> url.getRawQuery() == null && url.getRawPath().equals("/"))
            .filter(url -> Urls.credentials(url).isEmpty())
            .orElseThrow(
                () ->
                    source.mistake(
                        "endpoint", "must be a server's URL, such as https://s3.example.com"));
    boolean inPath =
        source.text("pathStyle").isPresent()
            ? source.flag("pathStyle", "")
            : given.isPresent() || !HOST_LABEL.matcher(bucket).matches();
    int port = Urls.port(endpoint);
    boolean secure = Urls.secure(endpoint);
    return (secure ? "https://" : "http://")
        + (inPath ? "" : bucket + ".")
        + Urls.host(endpoint)
        + (port == (secure ? 443 : 80) ? "" : ":" + port)
        + (inPath ? "/" + bucket + "/" : "/");
  }

  private static String region(SettingsTree source) {
    String region = source.text("region").orElse("us-east-1").strip();
    if (!region.matches("[\\w-]+")) {
      throw source.mistake("region", "must be a region's code, such as eu-central-1");
    }
    return region;
  }

  private static Optional<Signer> signer(SettingsTree source) {
    Optional<String> token = source.text("sessionToken").map(String::strip);
    if (token.isEmpty()
        && source.text("accessKeyId").or(() -> source.text("secretAccessKey")).isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Signer(
            source.required("accessKeyId").strip(),
            source.required("secretAccessKey").strip(),
            token,
            region(source)));
  }
}
