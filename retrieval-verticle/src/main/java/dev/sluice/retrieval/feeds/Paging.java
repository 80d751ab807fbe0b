package dev.sluice.retrieval.feeds;

import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.settings.SettingsTree;
import dev.sluice.shared.web.Urls;
import java.net.URI;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * How an API gives its next page.
 *
 * @param start the first page's number or offset
 * @param cursorPath where an answer has the next cursor, or the next page's URL
 */
record Paging(By by, String parameter, int start, String cursorPath) {
  private static final Pattern NEXT_LINK =
      Pattern.compile("<([^>]*)>[^<]*?;\\s*rel=\"?[^\",<]*\\bnext\\b", Pattern.CASE_INSENSITIVE);

  enum By {
    NONE,
    PAGE,
    OFFSET,
    CURSOR,
    LINK
  }

  static Paging read(SettingsTree paging) {
    By by =
        paging.keys().isEmpty()
            ? By.NONE
            : paging.choice("by", By.class).orElseThrow(() -> paging.mistake("by", "is missing"));
    return new Paging(
        by,
        paging.text("parameter").orElse(by.name().toLowerCase(Locale.ROOT)),
        paging.number("start", by == By.PAGE ? 1 : 0, 0, 999_999_999),
        by == By.CURSOR ? paging.required("cursorPath") : "");
  }

  static URI with(URI url, String name, String value) {
    return URI.create(
        url
            + (url.getRawQuery() == null ? "?" : "&")
            + StoreCall.encode(name)
            + "="
            + StoreCall.encode(value));
  }

  URI first(URI base) {
    return by == By.PAGE || by == By.OFFSET ? with(base, parameter, Integer.toString(start)) : base;
  }

  /**
   * Empty after the last page. A short page is not taken for the last, since an API may cap their
   * size.
   */
  Optional<URI> next(URI base, ApiSource.Page page, int pages, long records) {
    return switch (by) {
      case NONE -> Optional.empty();
      case PAGE, OFFSET ->
          page.records().isEmpty()
              ? Optional.empty()
              : Optional.of(
                  with(base, parameter, Long.toString(start + (by == By.PAGE ? pages : records))));
      case CURSOR ->
          Optional.of(RecordFile.at(page.json(), cursorPath).asText(""))
              .filter(cursor -> !cursor.isEmpty() && !cursor.equals("false"))
              .map(
                  cursor ->
                      SourceSpec.isUrl(cursor)
                          ? link(page, cursor)
                          : with(base, parameter, cursor));
      case LINK ->
          NEXT_LINK
              .matcher(page.links())
              .results()
              .findFirst()
              .map(match -> link(page, match.group(1)));
    };
  }

  /** The feed's headers go to its own server alone. */
  private static URI link(ApiSource.Page page, String target) {
    return Urls.resolve(page.url(), target)
        .filter(url -> Urls.origin(url).equals(Urls.origin(page.url())))
        .orElseThrow(
            () -> new ImportFault(Urls.show(page.url()) + " names a next page on another server."));
  }
}
