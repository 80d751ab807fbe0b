package dev.sluice.gateway.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.gateway.profiles.SourceSecrets;
import dev.sluice.gateway.profiles.Spelling;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.gateway.request.RequestReader;
import dev.sluice.gateway.running.Retrievals;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.extension.Source;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.Secrets;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.settings.BadSettings;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import dev.sluice.shared.text.Digests;
import dev.sluice.shared.text.Names;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Reads and checks a feed's settings. */
final class FeedReader {
  private final NodeContext node;
  private final Extensions<FeedSource> places;
  private final Extensions<Source> sources;
  private final RequestReader requests;

  FeedReader(NodeContext node) {
    this.node = node;
    this.places = node.extensions(FeedSource.class);
    this.sources = node.extensions(Source.class);
    this.requests = new RequestReader(node);
  }

  /** Throws {@link BadSettings}. */
  List<Feed> read() {
    SettingsTree all = node.settings().unattended().feeds();
    return all.keys().stream()
        .map(
            name -> {
              if (!name.matches(Feed.NAME)) {
                throw all.mistake(name, "must have a name of letters, digits, - and _");
              }
              try {
                return feed(name, all.section(name).loosely(), false);
              } catch (ApiError faults) {
                throw all.mistake(
                    name,
                    "is not valid: " + StringUtils.chop(String.join(" ", faults.sentences())));
              }
            })
        .toList();
  }

  /** Takes a profile whose source has its secrets. Throws a 400. */
  Feed typed(String name, ObjectNode settings, boolean paused) {
    try {
      return feed(name, SettingsTree.typed(Spelling.ofFile(settings)), paused);
    } catch (BadSettings bad) {
      throw ApiError.invalid(bad);
    }
  }

  /** Throws a 400. */
  FeedSource.Supply typed(ObjectNode source) {
    try {
      SettingsTree keys =
          SettingsTree.typed(Wire.object().set("source", Spelling.ofFile(source)))
              .deferred("source");
      keys.text("sourceDataFormat");
      Keys faults = new Keys(Wire.object());
      requests.validators().source(described(keys), faults);
      faults.finish();
      FeedSource.Supply supply = supply(keys);
      keys.refuseUnknownKeys();
      return supply;
    } catch (BadSettings bad) {
      throw ApiError.invalid(bad);
    }
  }

  private Feed feed(String name, SettingsTree feed, boolean paused) {
    SettingsTree source = feed.deferred("source").loosely();
    ObjectNode parts = Wire.object();
    Stream.of("format", "convertingRules", "import")
        .filter(
            key ->
                feed.raw(key).isContainerNode()
                    || (feed.typedIn() && !feed.raw(key).isMissingNode()))
        .forEach(key -> parts.set(key, feed.raw(key)));
    ObjectNode expanded = parts.deepCopy();
    if (parts.has("import")) {
      expanded.set("import", feed.deferred("import").expanded());
    }
    Keys body =
        new Keys(expanded.put("source_data_format", source.text("sourceDataFormat").orElse(null)));
    ImportRequest request = requests.readFeed(body, described(source));
    body.warnings()
        .forEach(warning -> body.fault("settings", "have a key that means nothing. " + warning));
    body.finish();
    FeedSource.Supply supply = supply(source);
    Optional<Feed.Missing> missing = feed.choice("missing", Feed.Missing.class);
    if (missing.isPresent()
        && (supply.incremental()
            || !Set.of("product", "stock").contains(request.options().type())
            || request.options().behaviour() == Behaviour.DELETE)) {
      throw feed.mistake(
          "missing",
          "needs a full feed of the importType product or stock: one with no watermark, that does not delete");
    }
    Optional<Schedule> schedule = Schedule.read(feed);
    Optional<Duration> staleAfter =
        feed.amount("staleAfterHours", "")
            .map(hours -> Duration.ofSeconds(hours.multiply(BigDecimal.valueOf(3600)).longValue()));
    ObjectNode shown =
        Wire.object().<ObjectNode>set("source", shown(source)).setAll(parts.deepCopy());
    String hash =
        Digests.of(
            (Wire.toJson(request)
                    + source.required("sourceDefinition")
                    + source.peek("query")
                    + source.peek("watermark")
                    + source.peek("body")
                    + source.peek("endpoint")
                    + missing)
                .getBytes(UTF_8));
    missing.ifPresent(what -> shown.put("missing", what.name().toLowerCase(Locale.ROOT)));
    feed.text("staleAfterHours").ifPresent(hours -> shown.put("staleAfterHours", hours));
    for (Map.Entry<String, JsonNode> option : shown.path("import").properties()) {
      if (SourceSpec.isUrl(option.getValue().asText())) {
        option.setValue(TextNode.valueOf(bare(option.getValue().asText())));
      }
    }
    source.refuseUnknownKeys();
    feed.refuseUnknownKeys();
    return new Feed(
        name,
        schedule,
        supply,
        request,
        missing,
        staleAfter,
        shown,
        hash,
        Digests.of((source.peek("paging").toString() + source.peek("recordPath")).getBytes(UTF_8)),
        localFile(source),
        paused);
  }

  /** A feed's source as validators see it, whatever its kind. */
  private static SourceSpec described(SettingsTree source) {
    Map<String, String> headers = new TreeMap<>();
    source.peek("headers").forEachEntry((name, value) -> headers.put(name, value.asText()));
    return new SourceSpec(
        source.required("sourceType").toLowerCase(Locale.ROOT),
        source.text("sourceDefinition").orElse(""),
        null,
        headers,
        source.raw("extensionAttributes"));
  }

  private Optional<String> localFile(SettingsTree source) {
    return sources
        .find(source.required("sourceType"))
        .filter(plain -> plain.name().equals("local_file"))
        .map(plain -> source.required("sourceDefinition"));
  }

  private FeedSource.Supply supply(SettingsTree source) {
    String type = source.required("sourceType");
    return places
        .find(type)
        .map(
            place -> {
              if (source.typedIn() && !place.takesTypedSettings()) {
                throw source.mistake(
                    "sourceType",
                    "is \"" + type + "\", which its plugin offers only in sluice.yml");
              }
              return place.configure(source, node);
            })
        .orElseGet(
            () -> {
              Source plain =
                  sources
                      .find(type)
                      .orElseThrow(
                          () ->
                              source.mistake(
                                  "sourceType",
                                  "is \""
                                      + type
                                      + "\". Use one of: "
                                      + places.names()
                                      + ", "
                                      + sources.names()));
              SourceSpec spec =
                  new SourceSpec(
                      plain.name(),
                      source.required("sourceDefinition"),
                      null,
                      source.pairs("headers"),
                      source.raw("extensionAttributes"));
              try {
                plain.validate(spec.definition());
              } catch (BadParameter bad) {
                throw source.mistake("sourceDefinition", StringUtils.chop(Causes.of(bad)));
              }
              return (state, scratch) -> {
                try (InputStream bytes = Retrievals.open(node.bus(), spec, null)) {
                  Files.copy(bytes, scratch.resolve("source"));
                }
                return List.of(new FeedSource.Delivery(scratch.resolve("source"), null, null));
              };
            });
  }

  private static ObjectNode shown(SettingsTree source) {
    ObjectNode shown = Wire.object();
    source
        .keys()
        .forEach(
            key ->
                shown.set(
                    key,
                    key.equals("sourceDefinition")
                        ? TextNode.valueOf(bare(source.peek(key).asText()))
                        : SourceSecrets.isPlain(Names.snake(key))
                            ? source.peek(key)
                            : TextNode.valueOf(Secrets.HIDDEN)));
    return shown;
  }

  /** An address without its login and its query. */
  private static String bare(String address) {
    return StringUtils.abbreviate(
        address.replaceFirst("//[^?]*@", "//").replaceFirst("\\?.*", ""), 300);
  }
}
