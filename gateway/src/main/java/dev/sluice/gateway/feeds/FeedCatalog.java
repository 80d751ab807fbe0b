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

  private final Ledger ledger;
  private final Vault vault;
  private final FeedReader reader;
  private final List<Feed> fixed;
  private final BiConsumer<String, String> onProblem;
  private final Map<Profiles.Stamp, Saved> read = new HashMap<>();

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

  public Optional<Feed> find(String name) {
    return all().stream().filter(feed -> feed.name().equals(name)).findFirst();
  }

  /** A feed of sluice.yml hides a profile of its name. */
  public List<Saved> saved() {
    List<Profiles.Stamp> stamps =
        ledger.profiles().feeds().stream().filter(stamp -> !isFixed(stamp.name())).toList();
    synchronized (read) {
      read.keySet().retainAll(stamps);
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
    Optional<Profiles.Profile> found =
        ledger.profiles().find(stamp.name()).filter(Profiles.Profile::isFeed);
    if (found.isEmpty()) {
      return null;
    }
    Profiles.Profile profile = found.get();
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
    onProblem.accept(profile.name(), problem);
    return new Saved(profile, null, problem);
  }
}
