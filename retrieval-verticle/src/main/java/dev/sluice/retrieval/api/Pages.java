package dev.sluice.retrieval.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.text.Digests;
import dev.sluice.shared.web.Urls;
import java.net.URI;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** One run through an API's pages. It tells the next one, and whether their end can be believed. */
final class Pages {
  private static final Pattern NEXT_LINK =
      Pattern.compile("<([^>]*)>[^<]*?;\\s*rel=\"?[^\",<]*\\bnext\\b", Pattern.CASE_INSENSITIVE);
  private static final Pattern TOTAL =
      Pattern.compile("total(count|results|items|records|elements|entries|size)?|odatacount");
  private static final Pattern COUNT = Pattern.compile("count");
  private static final Pattern LAST_PAGE = Pattern.compile("totalpages|lastpage|pagecount");
  private static final Pattern MORE =
      Pattern.compile("(has)?(more|next)(pages?|items|results|records)?");
  private static final Pattern CURSOR =
      Pattern.compile("(odata)?next.*|.*(cursor|pagetoken|continuation.*)|after");
  private static final Pattern NEXT =
      Pattern.compile("(odata)?next(page)?(cursor|token|url|uri|link)?");
  private static final Pattern SIZE =
      Pattern.compile(
          "(?i)(?:^|&)(?:limit|(?:per_?page|page_?size)|size|count|take|(?:\\$|%24)top)=(\\d{1,9})(?=&|$)");

  private final Paging paging;
  private final Function<JsonNode, Call> calls;
  private final URI base;
  private Call current;
  private final Set<String> seen = new HashSet<>();
  private @Nullable Page last;
  private @Nullable Page lastFilled;
  private int filled;
  private long records;
  private int largest;
  private boolean cursorKnown;
  private @Nullable String doubt;
  private @Nullable String oddity;

  /**
   * Takes the call for a page's number, offset or cursor, and whether an earlier run has found the
   * cursor where the settings say.
   */
  Pages(Paging paging, Function<JsonNode, Call> calls, boolean cursorKnown) {
    this.paging = paging;
    this.calls = calls;
    this.current =
        calls.apply(paging.counts() ? LongNode.valueOf(paging.start()) : NullNode.instance);
    this.base = current.url();
    this.cursorKnown = cursorKnown;
  }

  /** The call for the page that is to be read now. */
  Call current() {
    return current;
  }

  /**
   * Empty after the last page. A short page is not taken for the last, since an API may cap their
   * size.
   */
  Optional<Call> after(Page page) {
    if (!seen.add(
        page.records().isEmpty()
            ? current.digest()
            : Digests.of(Wire.toJson(page.records()).getBytes(UTF_8)))) {
      throw new ImportFault(
          Urls.show(base)
              + " gave the same page twice. Check paging.parameter, and that an empty page follows the last.");
    }
    last = page;
    if (page.oddity() != null) {
      oddity = page.oddity();
      doubt = oddity;
    }
    if (!page.records().isEmpty()) {
      lastFilled = page;
      filled++;
    }
    records += page.records().size();
    largest = Math.max(largest, page.records().size());
    Optional<Call> next =
        switch (paging.by()) {
          case NONE -> Optional.empty();
          case PAGE, OFFSET ->
              Optional.of(
                      calls.apply(
                          LongNode.valueOf(
                              paging.start()
                                  + (paging.by() == Paging.By.PAGE ? seen.size() : records))))
                  .filter(call -> !page.records().isEmpty());
          case CURSOR ->
              cursor(page)
                  .map(
                      cursor ->
                          SourceSpec.isUrl(cursor.asText())
                              ? link(page, cursor.asText())
                              : calls.apply(cursor));
          case LINK -> nextLink(page).map(target -> link(page, target));
        };
    // Where pages are counted, one more is asked for to see the end.
    if (next.isPresent() && seen.size() >= paging.maxPages() + (paging.counts() ? 1 : 0)) {
      throw new ImportFault(
          Urls.show(base)
              + " has more than the limit of "
              + paging.maxPages()
              + " pages. Ask for larger pages, or raise paging.maxPages.");
    }
    if (next.isEmpty() && doubt == null && saysMore(page)) {
      doubt =
          Urls.show(base)
              + " says that it has more records, but gave no more after "
              + records
              + "."
              + (paging.by() == Paging.By.CURSOR
                  ? " Check paging.cursorPath \"" + paging.cursorPath() + "\"."
                  : paging.counts() ? "" : " Check the source's paging.");
    }
    current = next.orElse(current);
    return next;
  }

  /** The statuses that may stand for the end, at the next call. */
  Set<Integer> endings() {
    return paging.counts() && last != null ? Set.of(400, 404) : Set.of();
  }

  void endWith(int status) {
    Page page = requireNonNull(last);
    if (saysMore(page) || !(saysAll(page) || isShort(page))) {
      doubt =
          Urls.show(base)
              + " answered HTTP "
              + status
              + " after "
              + records
              + " records, and neither a short page nor a total shows that they are all.  Set paging.totalPath or paging.pageSize.";
    }
  }

  /** Why there may be more records than were read. */
  @Nullable String doubt() {
    return doubt == null || paging.trustEnd()
        ? null
        : doubt + " If it has given all that is wanted, set paging.trustEnd.";
  }

  /** What a page has said against itself, even where the end is trusted. */
  @Nullable String oddity() {
    return oddity;
  }

  boolean cursorKnown() {
    return cursorKnown;
  }

  /** Many APIs leave the cursor out on the last page, which looks just like a misspelt path. */
  private Optional<JsonNode> cursor(Page page) {
    String setting = "paging.cursorPath \"" + paging.cursorPath() + "\"";
    JsonNode cursor = page.at(paging.cursorPath());
    Optional<String> other =
        page.fields(CURSOR).entrySet().stream()
            .filter(field -> isCursor(field.getValue()))
            .map(Map.Entry::getKey)
            .findFirst();
    String hint = other.map(path -> " The answer has one at " + path + ".").orElse("");
    if ((cursor.isContainerNode() && !cursor.isEmpty()) || cursor.booleanValue()) {
      throw new ImportFault(
          "In the answer of "
              + Urls.show(base)
              + ", "
              + setting
              + " points at "
              + (cursor.isObject() ? "an object" : cursor.isArray() ? "a list" : "true")
              + ", and at no cursor."
              + hint);
    }
    cursorKnown |= isCursor(cursor);
    if (cursor.isMissingNode()
        && !endsInNull(page)
        && !page.records().isEmpty()
        && seen.size() == 1
        && !saysAll(page)
        && (other.isPresent() || (!cursorKnown && mayHideCursor(page)))) {
      doubt =
          "The answer of "
              + Urls.show(base)
              + " has nothing at "
              + setting
              + ", so only its first page was read."
              + hint;
    }
    return isCursor(cursor) ? Optional.of(cursor) : Optional.empty();
  }

  /** Beside a short page, a number is more likely a count. */
  private boolean mayHideCursor(Page page) {
    return page.besideRecords()
        .anyMatch(value -> value.isNumber() ? !isShort(page) : isCursor(value));
  }

  private boolean isShort(Page page) {
    int size =
        seen.size() > 1
            ? largest
            : paging.pageSize() > 0
                ? paging.pageSize()
                : SIZE.matcher(requireNonNullElse(base.getRawQuery(), ""))
                    .results()
                    .mapToInt(match -> Integer.parseInt(match.group(1)))
                    .findFirst()
                    .orElse(0);
    return page.records().size() < size;
  }

  private static Optional<String> nextLink(Page page) {
    return NEXT_LINK
        .matcher(String.join(",", page.headers().getAll("Link")))
        .results()
        .findFirst()
        .map(match -> match.group(1));
  }

  private static boolean isCursor(JsonNode value) {
    return value.isValueNode()
        && !value.isBoolean()
        && !Set.of("", "false").contains(value.asText(""));
  }

  /** As where next.cursor is sought, and next is null. */
  private boolean endsInNull(Page page) {
    return Stream.iterate(
            paging.cursorPath(),
            path -> path.contains("."),
            path -> StringUtils.substringBeforeLast(path, "."))
        .anyMatch(path -> page.at(StringUtils.substringBeforeLast(path, ".")).isNull());
  }

  private boolean saysAll(Page page) {
    return totals(page).anyMatch(total -> total == records)
        || numbers(page.fields(LAST_PAGE).values()).anyMatch(pages -> pages == seen.size())
        || page.fields(MORE).containsValue(BooleanNode.FALSE);
  }

  /**
   * An empty page often has no totals, so those of the page before count too. An API that counts
   * pages may name a next one after any.
   */
  private boolean saysMore(Page page) {
    return page.fields(MORE).containsValue(BooleanNode.TRUE)
        || Stream.of(page, requireNonNullElse(lastFilled, page))
            .anyMatch(
                told ->
                    totals(told).anyMatch(total -> total > records)
                        || numbers(told.fields(LAST_PAGE).values())
                            .anyMatch(pages -> pages > Math.max(1, filled)))
        || (!paging.counts()
            && !saysAll(page)
            && (nextLink(page).isPresent()
                || page.fields(NEXT).values().stream()
                    .anyMatch(value -> isCursor(value) && !value.asText().matches("0|-1"))));
  }

  /** A count may be that of the page alone. */
  private LongStream totals(Page page) {
    return paging
        .totalPath()
        .map(path -> numbers(List.of(page.at(path))))
        .orElseGet(
            () ->
                LongStream.concat(
                    numbers(page.fields(TOTAL).values()),
                    numbers(page.fields(COUNT).values())
                        .filter(count -> count > page.records().size())));
  }

  private static LongStream numbers(Collection<JsonNode> values) {
    return values.stream()
        .mapToLong(value -> NumberUtils.toLong(value.asText(), -1))
        .filter(number -> number >= 0);
  }

  /** The feed's headers go to its own server alone. */
  private Call link(Page page, String target) {
    return Urls.resolve(page.url(), target)
        .filter(url -> Urls.origin(url).equals(Urls.origin(page.url())))
        .map(current::to)
        .orElseThrow(
            () -> new ImportFault(Urls.show(page.url()) + " names a next page on another server."));
  }
}
