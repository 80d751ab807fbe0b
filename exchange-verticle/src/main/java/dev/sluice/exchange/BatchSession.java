package dev.sluice.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.bulk.BulkQueue;
import dev.sluice.exchange.bulk.ConsumerCheck;
import dev.sluice.exchange.bulk.Saves;
import dev.sluice.exchange.client.StoreClient;
import dev.sluice.exchange.images.MediaCache;
import dev.sluice.exchange.images.StoreImages;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.state.MediaNames;
import dev.sluice.exchange.ways.CommerceImport;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.KeptImage;
import dev.sluice.shared.applying.PermitWanted;
import dev.sluice.shared.applying.Renames;
import dev.sluice.shared.applying.Siblings;
import dev.sluice.shared.applying.SiblingsWanted;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Digests;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** Gives a writer its way to the store. Nothing is written before the ledger knows of it. */
final class BatchSession implements StoreSession {
  private static final Pattern LIST_ROUTE =
      Pattern.compile(
          "V1/(products/(base-prices|special-price|tier-prices|cost)|inventory/source-items|sluice/lists/write)(-delete)?");

  private static final String PRODUCT_IMAGES = "/media/catalog/product";
  private static final String NO_IMAGE = PRODUCT_IMAGES + "/s/l/sluice-no-such-image.jpg";

  private final Batch batch;
  private final StoreClient client;
  private final StoreSchema schema;
  private final Outcomes outcomes;
  private final MediaCache media;
  private final StoreImages images;
  private final Map<Class<?>, Object> shared;

  private final Set<String> ways = new HashSet<>();

  BatchSession(
      Batch batch,
      StoreClient client,
      Outcomes outcomes,
      MediaCache media,
      Map<Class<?>, Object> shared) {
    this.batch = batch;
    this.client = client;
    this.outcomes = outcomes;
    this.media = media;
    this.images = new StoreImages(outcomes::warn);
    this.shared = shared;
    this.schema =
        (StoreSchema) shared.computeIfAbsent(StoreSchema.class, absent -> client.schema());
  }

  /** An earlier attempt's operations must not run after this one's. */
  void settleEarlierAttempts() {
    if (batch.queued()) {
      new BulkQueue(client).awaitStrays();
    }
  }

  /** For a plugin's writer, which need not say which ways carried its rows. */
  synchronized void noteWays() {
    if (outcomes.lacksWays()) {
      ways.forEach(outcomes::took);
    }
  }

  @Override
  public StoreSchema schema() {
    return schema;
  }

  @Override
  public ImportOptions.Way channel() {
    return batch.options().channel();
  }

  @Override
  public boolean welcomeEmails() {
    return client.settings().welcomeEmails();
  }

  @Override
  public boolean halted() {
    return client.halted();
  }

  @Override
  public JsonNode call(StoreCall call) {
    if (call.effect() != StoreCall.Effect.READS) {
      announce(
          LIST_ROUTE.matcher(call.route()).matches()
              ? "lists"
              : Strings.CS.startsWithAny(call.route(), ModuleRoutes.ROUTES, CommerceImport.ROUTE)
                  ? "engine"
                  : "rest");
    }
    return client.call(call);
  }

  @Override
  public List<SaveResult> save(List<Save> saves) {
    return new Saves(
            client,
            batch.options().channel(),
            shared(ConsumerCheck.class, ConsumerCheck::new),
            queued -> announce(queued ? "bulk" : "rest"))
        .send(saves);
  }

  @Override
  public <T> T exclusively(Supplier<T> work) {
    return client.holding(PermitWanted.Kind.STRUCTURE, 1, work);
  }

  @Override
  public Media media(String name) {
    return media.fetch(batch, name, Optional::empty).media();
  }

  /**
   * A shop that moves brings its media folder along, where Magento's own importer finds images too.
   */
  @Override
  public Media image(String name) {
    MediaCache.Cached fetched =
        media.fetch(
            batch, name, () -> MediaNames.filed(name) ? storedImage(name) : Optional.empty());
    return batch.options().undoes() ? fetched.media() : images.of(fetched);
  }

  @Override
  public boolean halve(Media image) {
    return images.halve(image);
  }

  @Override
  public Optional<String> storedImageHash(String file) {
    return storedImage(file).map(Digests::of);
  }

  @Override
  public Optional<String> servedImageHash(String path) {
    return served(path).map(Digests::of);
  }

  @Override
  public boolean keepImage(String file) {
    if (batch.checkOnly()) {
      return true;
    }
    Optional<byte[]> image = storedImage(file);
    image.ifPresentOrElse(
        bytes -> client.tell(Channels.KEEP, new KeptImage(batch.ticket().ref().id(), file, bytes)),
        () ->
            outcomes.warn(
                "Some deleted images could not be read from the store's /media first, so an undo cannot bring them back."));
    return image.isPresent();
  }

  private Optional<byte[]> storedImage(String file) {
    return served(PRODUCT_IMAGES + file);
  }

  /** For a file that it lacks, a store may answer with its placeholder. */
  private Optional<byte[]> served(String path) {
    Function<String, Optional<byte[]>> download = at -> client.download(at, "image/");
    return download
        .apply(path)
        .filter(
            bytes ->
                !Digests.of(bytes)
                    .equals(
                        shared(Placeholder.class, Placeholder::new)
                            .hash(() -> download.apply(NO_IMAGE))));
  }

  private static final class Placeholder {
    private @Nullable String hash;

    synchronized String hash(Supplier<Optional<byte[]>> download) {
      if (hash == null) {
        hash = download.get().map(Digests::of).orElse("");
      }
      return hash;
    }
  }

  @Override
  public boolean commerce() {
    return client
        .download("/magento_version", "text/")
        .filter(text -> new String(text, UTF_8).contains("(Enterprise)"))
        .isPresent();
  }

  @Override
  public Siblings siblings(Set<String> units) {
    return client.tell(Channels.SIBLINGS, new SiblingsWanted(batch.ticket().ref(), units));
  }

  @Override
  public Siblings siblingsToCome(Set<String> units) {
    return client.tell(Channels.SIBLINGS, new SiblingsWanted(batch.ticket().ref(), units, true));
  }

  @Override
  public List<Renames.Row> renames(Set<String> from, Set<String> to) {
    return client
        .tell(
            Renames.CHANNEL,
            new Renames.Wanted(
                batch.ticket().ref(), from.isEmpty() && to.isEmpty(), from, to, Set.of()))
        .rows();
  }

  @Override
  public Map<String, Map<String, String>> marks(Set<String> units) {
    return units.isEmpty()
        ? Map.of()
        : client
            .tell(
                Renames.CHANNEL,
                new Renames.Wanted(batch.ticket().ref(), false, Set.of(), Set.of(), units))
            .marks();
  }

  @Override
  public Duration patience() {
    return client.settings().queueWait().multipliedBy(6);
  }

  @Override
  public <T> T shared(Class<T> type, Supplier<T> maker) {
    return type.cast(shared.computeIfAbsent(type, absent -> maker.get()));
  }

  private synchronized void announce(String way) {
    if (batch.checkOnly()) {
      throw new IllegalStateException("A writer tried to write in a pass that only checks");
    }
    ways.add(way);
    boolean queued = way.equals("bulk");
    Map<Integer, String> changes = outcomes.takeUnannounced();
    if (queued || !changes.isEmpty()) {
      client.intend(changes, queued);
    }
  }
}
