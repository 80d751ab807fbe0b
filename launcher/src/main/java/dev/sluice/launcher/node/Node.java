package dev.sluice.launcher.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.converter.ConverterVerticle;
import dev.sluice.exchange.ExchangeVerticle;
import dev.sluice.gateway.GatewayVerticle;
import dev.sluice.gateway.ledger.Database;
import dev.sluice.gateway.ledger.DatabaseUrl;
import dev.sluice.gateway.ledger.Schema;
import dev.sluice.parser.ParserVerticle;
import dev.sluice.retrieval.RetrievalVerticle;
import dev.sluice.retrieval.files.ImportFolder;
import dev.sluice.sandbox.SandboxOptions;
import dev.sluice.sandbox.SandboxStore;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Directory;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.request.Guards;
import dev.sluice.shared.settings.BadSettings;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.Settings;
import dev.sluice.shared.settings.StoreLimits;
import dev.sluice.shared.settings.StoreSettings;
import dev.sluice.shared.text.Digests;
import io.vertx.core.Deployable;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A running Sluice: its roles on a bus, and what they need around them. */
public final class Node implements AutoCloseable {
  private static final Duration GRACE = Duration.ofSeconds(8);

  /**
   * How a node runs.
   *
   * @param seeds the nodes to join; null for no cluster at all, as for a single command
   */
  public record Plan(Set<Role> roles, @Nullable List<String> seeds) {}

  private final Deque<Runnable> stops = new ArrayDeque<>();
  private final Consumer<String> messages;
  private String url = "";
  private String token = "";
  private String clusterAddress = "";
  private @Nullable Seeds seeds;
  private @Nullable Readiness readiness;

  private Node(Consumer<String> messages) {
    this.messages = messages;
  }

  /** Returns once the node takes work. Throws {@link BadSettings}. Messages are for the user. */
  public static Node start(Settings settings, Plan plan, Consumer<String> messages) {
    Node node = new Node(messages);
    try {
      node.open(settings, plan);
      return node;
    } catch (RuntimeException e) {
      node.close();
      throw e;
    }
  }

  /** The gateway's address. */
  public String url() {
    return url;
  }

  public String token() {
    return token;
  }

  public String clusterAddress() {
    return clusterAddress;
  }

  private void open(Settings given, Plan plan) {
    DataFolder data = new DataFolder(given.dataDir());
    ClassLoader plugins = Plugins.load(given.pluginsDir());
    if (plan.seeds() != null) {
      Clustering.ownAddress(given.cluster());
    }
    data.folder("var/import");
    boolean gateway = plan.roles().contains(Role.GATEWAY);
    DatabaseUrl database = gateway ? databaseUrl(given, plan, data) : null;
    String install = database == null ? data.secret("id") : new Schema(database).migrate();
    if (plan.seeds() != null) {
      // A copy of a data folder is another install.
      String name =
          Digests.of(
                  (install + (gateway && given.databaseUrl() != null ? "" : data.root()))
                      .getBytes(UTF_8))
              .substring(0, 12);
      seeds = new Seeds(given.cluster(), plan.seeds(), name);
      stops.push(seeds::stop);
      readiness = new Readiness(seeds, gateway, messages);
      if (!gateway) {
        HealthServer health =
            new HealthServer(
                given.cluster().healthPort() == 0 ? "127.0.0.1" : given.http().host(),
                given.cluster().healthPort(),
                readiness::obstacle);
        stops.push(health::close);
        messages.accept("This node tells its health at " + health.url() + ".");
      }
      readiness.meetSeeds();
    }
    ScratchFolder scratch = new ScratchFolder(data);
    stops.push(scratch::close);
    Vertx vertx = vertx(given, plan);
    Bus bus = new Bus(vertx, data.secret("id").substring(0, 16));
    Threads.await(bus.start());
    stops.push(() -> bus.leave(GRACE));
    new ImportFolder(given.importDir()).serve(bus);
    Settings keyed =
        given.secretKey() == null ? given.withSecretKey(data.secret("secret-key")) : given;
    NodeContext context =
        new NodeContext(withSandbox(keyed, plan, vertx), bus, plugins, scratch.path());
    Map<Role, Supplier<Deployable>> workers =
        Map.of(
            Role.RETRIEVAL,
            () -> new RetrievalVerticle(context),
            Role.PARSER,
            () -> new ParserVerticle(context),
            Role.CONVERTER,
            () -> new ConverterVerticle(context),
            Role.EXCHANGE,
            () -> new ExchangeVerticle(context));
    plan.roles().stream()
        .map(workers::get)
        .filter(Objects::nonNull)
        .forEach(worker -> Threads.await(vertx.deployVerticle(worker.get())));
    if (database != null) {
      startGateway(
          vertx, context, Database.open(vertx, database, given.databaseConnections()), data, plan);
    }
    if (readiness != null) {
      readiness.watch(bus);
      stops.push(readiness::stop);
    }
  }

  /** Blocks until a gateway has been heard, where the node was told to join one. */
  public void awaitGateway() {
    if (readiness != null) {
      readiness.awaitGateway();
    }
  }

  private DatabaseUrl databaseUrl(Settings settings, Plan plan, DataFolder data) {
    if (settings.databaseUrl() != null) {
      return new DatabaseUrl(settings.databaseUrl(), System.getenv());
    }
    if (plan.seeds() != null && !plan.seeds().isEmpty()) {
      messages.accept(
          "This gateway keeps its ledger in its own data folder. For gateways to share their imports, give them all the same SLUICE_DATABASE_URL.");
    }
    LocalPostgres postgres = new LocalPostgres(data);
    stops.push(postgres::close);
    return postgres.address();
  }

  private Vertx vertx(Settings settings, Plan plan) {
    VertxOptions options =
        new VertxOptions()
            .setFileSystemOptions(new FileSystemOptions().setClassPathResolvingEnabled(false))
            .setMaxEventLoopExecuteTime(10)
            .setMaxEventLoopExecuteTimeUnit(TimeUnit.SECONDS)
            .setWarningExceptionTime(10)
            .setWarningExceptionTimeUnit(TimeUnit.SECONDS);
    Clustering.Member member =
        seeds == null
            ? new Clustering.Member(Vertx.vertx(options), "")
            : Clustering.join(settings.cluster(), seeds, plan.roles(), options);
    clusterAddress = member.address();
    stops.push(
        () ->
            member
                .vertx()
                .close()
                .toCompletionStage()
                .toCompletableFuture()
                .orTimeout(GRACE.toSeconds(), TimeUnit.SECONDS)
                .exceptionally(late -> null)
                .join());
    return member.vertx();
  }

  /** A node that joins others never stands in a sandbox of its own for their real store. */
  private Settings withSandbox(Settings settings, Plan plan, Vertx vertx) {
    if (!settings.stores().isEmpty() || !plan.roles().contains(Role.EXCHANGE)) {
      return settings;
    }
    if (plan.seeds() != null && !plan.seeds().isEmpty()) {
      messages.accept(
          "This node has no store in its settings, so it writes only to those from the console. For any other, set SLUICE_STORE_URL and its login as on the other nodes.");
      return settings;
    }
    SandboxStore sandbox =
        Threads.await(
            SandboxStore.start(vertx, SandboxOptions.defaults().port(0).sampleAttributes(true)));
    return settings.withStore(
        Settings.DEFAULT_STORE,
        new StoreSettings(
            URI.create(sandbox.url()),
            StoreSettings.SANDBOX + " " + UUID.randomUUID(),
            new StoreSettings.Admin(SandboxStore.USER, SandboxStore.PASSWORD),
            true,
            new StoreLimits(16, 100, 0, 0, 0, 0),
            Guards.NONE,
            Duration.ofSeconds(10)));
  }

  /** Only the gateway's ledger knows whether a real store has taken its place. */
  private void tellOfSandbox(NodeContext context) {
    StoreSettings store = context.settings().stores().get(Settings.DEFAULT_STORE);
    Directory nodes = context.bus().directory();
    if (store != null
        && StoreSettings.isSandbox(store.address())
        && nodes.addressesOf(Settings.DEFAULT_STORE).contains(store.address())) {
      messages.accept(
          (nodes.storeNames().size() > 1
                  ? "No store is named default, so that name means"
                  : "No store is set, so this uses")
              + " the sandbox store: a stand-in for Magento, in memory, at "
              + store.url()
              + ". For a real one, set SLUICE_STORE_URL, or connect it in the console.");
    }
  }

  private void startGateway(
      Vertx vertx, NodeContext context, Database database, DataFolder data, Plan plan) {
    Settings settings = context.settings();
    boolean first = settings.token() == null && data.read("token").isEmpty();
    token = settings.token() != null ? settings.token() : data.secret("token");
    if (settings.token() == null && plan.seeds() != null) {
      messages.accept(
          (first ? "The API's token is " + token + ". It" : "The API's token")
              + " is kept in "
              + data.root().resolve("token")
              + ".");
    }
    GatewayVerticle gateway = new GatewayVerticle(context, database, token, plan.seeds() != null);
    Threads.await(vertx.deployVerticle(gateway));
    stops.push(() -> gateway.handOver(GRACE));
    tellOfSandbox(context);
    String host = settings.http().host().equals("0.0.0.0") ? "127.0.0.1" : settings.http().host();
    url =
        (settings.http().tls() == null ? "http://" : "https://")
            + (host.contains(":") ? "[" + host + "]" : host)
            + ":"
            + gateway.port();
    if (plan.seeds() != null) {
      GatewayNote note = GatewayNote.of(settings, gateway.loopbackPort(), gateway.readingToken());
      note.leaveIn(data);
      stops.push(() -> note.removeFrom(data));
      messages.accept("Open the console: " + url + gateway.signInPath());
    }
  }

  /** Finishes or hands back its work, and stops. */
  @Override
  public synchronized void close() {
    while (!stops.isEmpty()) {
      stops.pop().run();
    }
  }
}
