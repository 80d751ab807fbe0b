package dev.sluice.retrieval.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.shared.extension.Source;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.web.Urls;
import io.vertx.core.Context;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file at an http or https address. */
public final class HttpSource implements Source {
  private static final Pattern SHEET =
      Pattern.compile(
          "https://docs\\.google\\.com/spreadsheets/(?:u/\\d+/)?d/(e/)?([\\w-]+)(?:/(?:edit|view|htmlview|pubhtml)?)?(?:[?#].*)?");
  private static final Pattern SHEET_TAB = Pattern.compile("[?#&]gid=(\\d+)");

  @Override
  public String name() {
    return "http";
  }

  @Override
  public List<String> aliases() {
    return List.of("https", "remote_http", "remote_https", "external");
  }

  @Override
  public void validate(String definition) {
    if (Urls.parse(definition).isEmpty()) {
      throw new BadParameter(
          "source_definition", "must be a URL that starts with http:// or https://.");
    }
  }

  @Override
  public InputStream open(SourceSpec source, Context context) throws IOException {
    String definition = new String(context.definition().readAllBytes(), UTF_8).strip();
    return context.download(
        Urls.parse(downloadLink(definition))
            .orElseThrow(() -> new ImportFault("It is not a valid URL.")),
        source.headers());
  }

  /** A Google Sheets share link shows an editor. Its export link gives the tab as CSV. */
  public static String downloadLink(String link) {
    Matcher sheet = SHEET.matcher(link);
    if (!sheet.matches()) {
      return link;
    }
    Matcher tab = SHEET_TAB.matcher(link);
    return "https://docs.google.com/spreadsheets/d/"
        + (sheet.group(1) == null
            ? sheet.group(2) + "/export?format=csv"
            : "e/" + sheet.group(2) + "/pub?output=csv")
        + (tab.find() ? "&gid=" + tab.group(1) : "");
  }
}
