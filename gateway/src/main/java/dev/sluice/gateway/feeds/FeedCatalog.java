package dev.sluice.gateway.feeds;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.Profiles;
import dev.sluice.gateway.profiles.SourceSecrets;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.settings.BadSettings;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.Vault;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The feeds that there are: those of sluice.yml, and the profiles that have a source. It asks the
 * ledger each time, so a change holds on every gateway at once.
 */
public final class FeedCatalog {
  /** A profile's feed, or why this gateway cannot run it. */
  public record Saved(Profiles.Profile profile, @Nullable Feed feed, @Nullable String problem) {}

  /** What keeps a feed from being read may pass, as when its store's node has yet to join. */
  private static final Duration TRY_AGAIN = Duration.ofSeconds(15);

  private final Ledger ledger;
  private final Vault vault;
  private final FeedReader reader;
  private final List<Feed> fixed;
  private final BiConsumer<String, String> onProblem;
  private final Map<Profiles.Stamp, Saved> read = new HashMap<>();
  private Instant nextTry = Instant.now().plus(TRY_AGAIN);

  /** Throws {@link BadSettings}. The callback gets a feed's name and why it cannot run, once. */
  FeedCatalog(NodeContext node, Ledger ledger, BiConsumer<String, String> onProblem) {
    this.ledger = ledger;
    this.vault = node.settings().vault();
    this.reader = new FeedReader(node);
    this.fixed = reader.read();
    this.onProblem = onProblem;
    fixed.forEach(feed -> ledger.feeds().register(feed.identity()));
  }

  /** Those of sluice.yml. */
  public List<Feed> fixed() {
    return fixed;
  }

  public boolean isFixed(String name) {
    return fixed.stream().anyMatch(feed -> feed.name().equals(name));
  }

  /** Those that this gateway can run. */
  public List<Feed> all() {
    return Stream.concat(
            fixed.stream(), saved().stream().flatMap(one -> Stream.ofNullable(one.feed())))
        .toList();
  }

  /** Of all, also those that this gateway cannot run. */
  List<String> names() {
    return Stream.concat(
            fixed.stream().map(Feed::name), saved().stream().map(one -> one.profile().name()))
        .toList();
  }

  public Optional<Feed> find(String name) {
    return all().stream().filter(feed -> feed.name().equals(name)).findFirst();
  }

  /** A feed of sluice.yml hides a profile of its name. */
  public List<Saved> saved() {
    List<Profiles.Stamp> stamps =
        ledger.profiles().feeds().stream().filter(stamp -> !isFixed(stamp.name())).toList();
    synchronized (read) {
      read.keySet().retainAll(stamps);
      if (Instant.now().isAfter(nextTry)) {
        nextTry = Instant.now().plus(TRY_AGAIN);
        read.replaceAll((stamp, old) -> old.feed() == null ? open(old.profile()) : old);
      }
      return stamps.stream()
          .flatMap(stamp -> Stream.ofNullable(read.computeIfAbsent(stamp, this::load)))
          .toList();
    }
  }

  /** Checks a profile whose source has its secrets. Throws a 400. */
  public Feed check(String name, ObjectNode settings) {
    return reader.typed(name, settings, false);
  }

  /** The same for a source alone. */
  public FeedSource.Supply checkSource(ObjectNode source) {
    return reader.typed(source);
  }

  private @Nullable Saved load(Profiles.Stamp stamp) {
    Optional<Saved> saved =
        ledger.profiles().find(stamp.name()).filter(Profiles.Profile::isFeed).map(this::open);
    saved.map(Saved::problem).ifPresent(problem -> onProblem.accept(stamp.name(), problem));
    return saved.orElse(null);
  }

  private Saved open(Profiles.Profile profile) {
    String problem = Vault.OTHER_KEY;
    try {
      Optional<ObjectNode> source =
          SourceSecrets.open(profile.settings().path("source"), profile.secrets(), vault);
      if (source.isPresent()) {
        return new Saved(
            profile,
            reader.typed(
                profile.name(),
                profile.settings().deepCopy().set("source", source.get()),
                profile.paused()),
            null);
      }
    } catch (ApiError faults) {
      problem = "Its settings no longer hold: " + String.join(" ", faults.sentences());
    }

    return new Saved(profile, null, problem);
  }
}
