package dev.sluice.retrieval.api;

import dev.sluice.shared.settings.SettingsTree;
import java.util.Locale;
import java.util.Optional;

/**
 * How an API gives its next page.
 *
 * @param start the first page's number or offset
 * @param cursorPath where an answer has the next cursor, or the next page's URL
 * @param totalPath where it has the number of all records
 * @param pageSize how many records a full page has; 0 if that is not told
 * @param trustEnd whether the last page is taken for the last, whatever speaks against it
 */
record Paging(
    By by,
    String parameter,
    int start,
    String cursorPath,
    Optional<String> totalPath,
    int pageSize,
    int maxPages,
    boolean trustEnd) {
  private static final int MANY = 999_999_999;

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
        paging.number("start", by == By.PAGE ? 1 : 0, 0, MANY),
        by == By.CURSOR ? paging.required("cursorPath") : "",
        paging.text("totalPath"),
        paging.number("pageSize", 0, 0, MANY),
        paging.number("maxPages", 10_000, 1, MANY),
        paging.flag("trustEnd", ""));
  }

  /** The placeholder that stands for a page's place, where there is one. */
  Optional<String> placeholder() {
    return Optional.of(by.name().toLowerCase(Locale.ROOT))
        .filter(name -> counts() || by == By.CURSOR);
  }

  /** Whether Sluice numbers the pages itself. */
  boolean counts() {
    return by == By.PAGE || by == By.OFFSET;
  }
}
