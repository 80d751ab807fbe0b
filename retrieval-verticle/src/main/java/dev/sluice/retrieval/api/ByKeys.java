package dev.sluice.retrieval.api;

import static java.util.stream.Collectors.partitioningBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.retrieval.feeds.RecordFile;
import dev.sluice.retrieval.feeds.WantedKeys;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.settings.SettingsTree;
import dev.sluice.shared.web.Urls;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/**
 * How an API is asked for the records of a change set.
 *
 * @param values of the placeholders that are the same in each call
 * @param inherits whether the paging is the source's, whose trustEnd excuses no error about keys
 * @param numeric whether keys are sent as JSON's numbers
 * @param notFound words of an error that means that a key has no record
 */
record ByKeys(
    Request request,
    Map<String, JsonNode> values,
    Paging paging,
    boolean inherits,
    Optional<String> recordPath,
    Optional<String> keyColumn,
    int batchSize,
    boolean numeric,
    Optional<String> notFound) {
  private static final Set<Integer> NO_RECORD = Set.of(204, 404, 410);

  /** Takes the source's own address, body, values, paging and recordPath, which it may reuse. */
  static Optional<ByKeys> read(
      SettingsTree source,
      URI base,
      Optional<Request.Body> body,
      Map<String, JsonNode> values,
      Paging paging,
      Optional<String> recordPath) {
    SettingsTree keys = source.section("byKeys");
    if (keys.keys().isEmpty()) {
      if (source.text("keyColumn").isPresent()) {
        throw source.mistake("keyColumn", "needs byKeys, which says how the API is asked for keys");
      }
      return Optional.empty();
    }
    Optional<String> separator = keys.text("separator");
    Request request =
        new Request(
            Request.address(url(keys, base), separator),
            Request.Body.read(keys, separator)
                .or(() -> body.filter(same -> keys.text("url").isEmpty())));
    boolean single = request.uses(Template.KEY);
    if (single == request.uses(Template.KEYS)) {
      throw source.mistake(
          "byKeys",
          "must have a url, query or body that holds either {{key}}, for a call a key, or {{keys}}");
    }
    SettingsTree own = keys.section("paging");
    boolean inherits =
        own.keys().isEmpty() && (!single || paging.placeholder().filter(request::uses).isPresent());
    Paging pages = inherits ? paging : Paging.read(own);
    Set<String> known = new HashSet<>(values.keySet());
    known.addAll(Set.of(Template.KEY, Template.KEYS));
    pages.placeholder().ifPresent(known::add);
    request.check(keys, keys.text("url").isPresent() ? "url" : "query", known);
    String unfit = single ? "batchSize" : "notFound";
    if (keys.text(unfit).isPresent()) {
      throw keys.mistake(unfit, "needs " + (single ? "{{keys}}" : "{{key}}"));
    }
    return Optional.of(
        new ByKeys(
            request,
            values,
            pages,
            inherits,
            keys.text("recordPath").or(() -> recordPath),
            source.text("keyColumn"),
            keys.number("batchSize", single ? 1 : 50, 1, 10_000),
            keys.flag("numeric", ""),
            keys.text("notFound")));
  }

  /** The source's login goes to its own server alone. */
  private static URI url(SettingsTree keys, URI base) {
    URI url =
        keys.text("url")
            .map(
                text ->
                    Urls.resolve(base, text)
                        .filter(found -> Urls.origin(found).equals(Urls.origin(base)))
                        .orElseThrow(
                            () ->
                                keys.mistake(
                                    "url", "must be a path or a URL on the source's own server")))
            .orElse(base);
    return keys.text("query")
        .map(
            query ->
                Urls.resolve(base, "?" + StringUtils.stripStart(query, "?&"))
                    .orElseThrow(() -> keys.mistake("query", "must be such as sku={{key}}")))
        .map(escaped -> Request.withQuery(url, escaped.getRawQuery()))
        .orElse(url);
  }

  List<FeedSource.Delivery> fetch(ApiClient client, List<String> keys, Path scratch)
      throws IOException {
    WantedKeys wanted = new WantedKeys(keys, keyColumn);
    Map<Boolean, List<String>> fit =
        keys.stream()
            .filter(key -> !numeric || WantedKeys.isNumber(key))
            .collect(partitioningBy(request::takes));
    Optional<String> doubt =
        fit.getOrDefault(false, List.of()).stream()
            .findFirst()
            .map(
                key ->
                    "The source was not asked for keys such as \""
                        + key
                        + "\", since byKeys cannot send one that holds its separator, or that would change the URL's path.");
    try (RecordFile file = new RecordFile(scratch, Optional.empty(), null)) {
      for (List<String> batch : WantedKeys.batches(fit.getOrDefault(true, List.of()), batchSize)) {
        Optional<String> own = read(client, batch, wanted, file);
        doubt = doubt.or(() -> own);
      }
      return file.ofKeys(doubt.map(client::hiddenIn).orElse(null));
    }
  }

  /** Returns why there may be more records than were read. */
  private Optional<String> read(
      ApiClient client, List<String> batch, WantedKeys wanted, RecordFile file) throws IOException {
    boolean single = request.uses(Template.KEY);
    List<JsonNode> keys =
        batch.stream()
            .<JsonNode>map(
                key -> numeric ? LongNode.valueOf(Long.parseLong(key)) : TextNode.valueOf(key))
            .toList();
    Map<String, JsonNode> all = new HashMap<>(values);
    all.put(Template.KEY, keys.get(0));
    all.put(Template.KEYS, Wire.array().addAll(keys));
    Pages pages = new Pages(paging, request.pages(paging, all), true);
    new PageWalk(
            client,
            recordPath,
            NO_RECORD,
            notFound,
            answer ->
                single
                    ? Page.ofKey(
                        answer.url(), answer.json(), recordPath, answer.headers(), batch.get(0))
                    : Page.of(answer.url(), answer.json(), recordPath, answer.headers()))
        .walk(
            pages,
            true,
            (page, record) -> {
              if (wanted.takes(page.records().get(record))) {
                page.copy(record, file);
              }
            });
    return Optional.ofNullable(pages.doubt())
        .or(() -> Optional.ofNullable(inherits ? pages.oddity() : null));
  }
}
