package dev.sluice.gateway.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.feeds.Feed;
import dev.sluice.gateway.feeds.FeedCatalog;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.Profiles;
import dev.sluice.gateway.profiles.ProfileMerge;
import dev.sluice.gateway.profiles.SourceSecrets;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.gateway.request.RequestReader;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.TableSpec;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.Settings;
import dev.sluice.shared.text.Names;
import dev.sluice.shared.web.Urls;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks a profile's new version, and who may make it, and saves it. */
final class ProfileEditor {
  static final String SOURCES = "set up a feed's source";

  private final NodeContext node;
  private final Ledger ledger;
  private final FeedCatalog feeds;
  private final RequestReader requests;

  ProfileEditor(NodeContext node, Ledger ledger, FeedCatalog feeds) {
    this.node = node;
    this.ledger = ledger;
    this.feeds = feeds;
    this.requests = new RequestReader(node);
  }

  static String storeOf(Profiles.Profile profile) {
    return new Keys(profile.settings())
        .object("import")
        .text("store")
        .orElse(Settings.DEFAULT_STORE);
  }

  List<Profiles.Profile> visible(ApiCall call) {
    return ledger.profiles().all().stream()
        .filter(profile -> call.caller().reaches(storeOf(profile)))
        .toList();
  }

  /** The profiles and feeds that write to a store. */
  List<String> using(String store) {
    return Stream.concat(
            ledger.profiles().all().stream()
                .filter(profile -> storeOf(profile).equals(store))
                .map(Profiles.Profile::name),
            feeds.fixed().stream()
                .filter(feed -> feed.request().options().store().equals(store))
                .map(Feed::name))
        .toList();
  }

  /** A profile for a store that the caller may not use is not there. */
  Optional<Profiles.Profile> named(ApiCall call, String name) {
    return ledger.profiles().find(name).filter(profile -> call.caller().reaches(storeOf(profile)));
  }

  Profiles.Profile find(ApiCall call, String name, int statusIfAbsent) {
    return named(call, name)
        .orElseThrow(
            () ->
                new ApiError(
                    statusIfAbsent,
                    "There is no profile \""
                        + name
                        + "\"."
                        + Names.of(visible(call), Profiles.Profile::name).hint(name)));
  }

  /** The profile of a name that the caller is about to write, if there is one. */
  Optional<Profiles.Profile> current(ApiCall call, String name) {
    if (!name.matches(Feed.NAME)) {
      throw ApiError.invalid(
          List.of(ApiError.fault("name", "must be up to 100 letters, digits, - and _.")));
    }
    Optional<Profiles.Profile> current = ledger.profiles().find(name);
    if (current.isEmpty() && feeds.isFixed(name)) {
      throw fixed(name);
    }
    if (current.filter(profile -> !call.caller().reaches(storeOf(profile))).isPresent()) {
      throw new ApiError(
          409, "A profile for another store has the name \"" + name + "\". Choose another.");
    }
    return current;
  }

  /** Takes the settings in the API's spelling. Settings that are as before make no new version. */
  void save(ApiCall call, String name, Optional<Profiles.Profile> before, ObjectNode given) {
    JsonNode oldSource =
        before.map(Profiles.Profile::settings).orElse(Wire.object()).path("source");
    if (!given.path("source").equals(oldSource)) {
      call.requireAdmin(SOURCES);
    }
    ObjectNode shown = given.deepCopy();
    Optional<ObjectNode> source =
        given.has("source") ? Optional.of(source(given, before)) : Optional.empty();
    Optional<Feed> feed =
        source.map(whole -> feeds.check(name, given.deepCopy().set("source", whole)));
    ImportRequest request = feed.map(Feed::request).orElseGet(() -> plain(given));
    check(call, request);
    if (feed.isPresent()
        && call.limits() != null
        && !files(request)
            .equals(feeds.find(name).map(old -> files(old.request())).orElse(List.of()))) {
      throw new ApiError(
          403,
          "A feed may read any stored file, so only someone with all stores may change its images' place or its lookup tables.");
    }
    source.ifPresent(whole -> shown.set("source", SourceSecrets.hide(whole)));
    if (before
        .filter(old -> old.settings().equals(shown) && opened(old).equals(source))
        .isPresent()) {
      return;
    }
    boolean rescheduled =
        Stream.of("schedule", "time_zone")
            .anyMatch(
                key ->
                    before
                        .filter(old -> old.settings().path(key).equals(given.path(key)))
                        .isEmpty());
    if (!ledger
        .profiles()
        .save(
            new Profiles.Draft(
                name,
                before.map(Profiles.Profile::version).orElse(0),
                shown,
                source
                    .map(whole -> SourceSecrets.seal(whole, node.settings().vault()))
                    .orElse(null),
                call.caller().name(),
                feed.map(Feed::identity),
                rescheduled))) {
      throw overtaken(name);
    }
  }

  static ApiError fixed(String name) {
    return new ApiError(
        409, "The feed \"" + name + "\" is defined in sluice.yml, and can be changed only there.");
  }

  static ApiError overtaken(String name) {
    return new ApiError(
        409,
        "Someone has changed the profile \""
            + name
            + "\" meanwhile. Open it again, and repeat your change.");
  }

  /** The given source, with the saved secrets that it asks for. */
  ObjectNode source(ObjectNode given, Optional<Profiles.Profile> before) {
    if (!(given.get("source") instanceof ObjectNode source)) {
      throw ApiError.invalid(List.of(ApiError.fault("source", "must be an object.")));
    }
    return SourceSecrets.complete(source, before.flatMap(this::opened));
  }

  private Optional<ObjectNode> opened(Profiles.Profile profile) {
    return profile.isFeed()
        ? SourceSecrets.open(
            profile.settings().path("source"), profile.secrets(), node.settings().vault())
        : Optional.empty();
  }

  /** A profile that is no feed may leave the type and the behaviour to each request. */
  private ImportRequest plain(ObjectNode given) {
    ObjectNode whole = given.deepCopy();
    ObjectNode defaults = Wire.object();
    defaults
        .putObject("import")
        .put("import_type", ImportOptions.GUESSED_TYPE)
        .put("import_behaviour", "add");
    ProfileMerge.fill(whole, defaults);
    Keys body = new Keys(whole);
    for (String key : List.of("schedule", "time_zone", "missing", "stale_after_hours")) {
      if (!body.node(key).isMissingNode()) {
        body.fault(key, "needs a source, since only a feed runs by itself.");
      }
    }
    ImportRequest request = requests.readFeed(body, null);
    body.refuseUnknownKeys();
    body.warnings()
        .forEach(warning -> body.fault("settings", "have a key that means nothing. " + warning));
    body.finish();
    return request;
  }

  private void check(ApiCall call, ImportRequest request) {
    call.requireStore(request.options().store());
    Keys faults = new Keys(Wire.object());
    Stream.concat(files(request).stream(), Stream.ofNullable(request.callbackUrl()))
        .flatMap(location -> Urls.parse(location).stream())
        .filter(url -> !Urls.credentials(url).isEmpty())
        .forEach(
            url ->
                faults.fault(
                    "import",
                    "names "
                        + Urls.show(url)
                        + " with a login, which everyone who sees the profile would read. Only a source's secrets are kept hidden."));
    new OutsideChecks(node.bus(), ledger).check(request, call, faults);
    faults.finish();
  }

  private static List<String> files(ImportRequest request) {
    return Stream.concat(
            Stream.of(request.options().imagesFileDir(), request.options().imageArchive()),
            RuleParameters.tables(request).stream().map(TableSpec::source))
        .filter(Objects::nonNull)
        .toList();
  }
}
