package dev.sluice.exchange.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.shared.applying.Intent;
import dev.sluice.shared.applying.Notice;
import dev.sluice.shared.applying.Permit;
import dev.sluice.shared.applying.PermitReturned;
import dev.sluice.shared.applying.PermitWanted;
import dev.sluice.shared.applying.Ticket;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Channel;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.settings.StoreSettings;
import dev.sluice.shared.staging.ImportRef;
import io.vertx.core.buffer.Buffer;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One batch's calls to its store. Each call takes a permit from the gateway first. That keeps the
 * cluster within the store's limits, and stops a node whose batch has gone to another.
 */
public final class StoreClient {
  /** A permit older than this may be from before a freeze, and is asked for anew. */
  private static final Duration PERMIT_LIFE = Duration.ofSeconds(3);

  /**
   * A 503 says that the store is busy. But a cache in front gives one for a call that is too slow,
   * too. So after this many, about a minute's worth, from a store that answers other calls, they
   * cost attempts.
   */
  private static final int MOST_503S = 10;

  /** Tells the fault of a login that may not use a route from those of one that is wrong. */
  private static final String LACKS_A_RIGHT = "lacks a right";

  private static final String LOGIN = "V1/integration/admin/token";
  private static final StoreCall PING = StoreCall.get("V1/store/websites");
  private static final Logger LOG = LoggerFactory.getLogger(StoreClient.class);

  private final StoreConnection connection;
  private final Bus bus;
  private final Ticket ticket;
  private final Map<String, Integer> unavailable = new ConcurrentHashMap<>();
  private volatile Permit.Halt halt = Permit.Halt.NONE;
  private volatile boolean begun;

  public StoreClient(StoreConnection connection, Bus bus, Ticket ticket) {
    this.connection = connection;
    this.bus = bus;
    this.ticket = ticket;
  }

  /**
   * For calls that belong to no import. They take no permits, and do not wait for a store that is
   * down.
   */
  public static StoreClient direct(StoreConnection connection, Bus bus) {
    return new StoreClient(connection, bus, new Ticket(new ImportRef(0, "", 0, "", ""), 0, 0));
  }

  /** Empty if the store lacks the route that some work calls, or the login may not use it. */
  public static <T> Optional<T> ifOffered(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (Refusal refusal) {
      if (refusal.mayPass() && !refusal.answered()) {
        throw refusal;
      }
      return Optional.empty();
    } catch (ImportFault fault) {
      // Any other fault, such as a wrong password, would only come again at the next call.
      if (!Causes.of(fault).contains(LACKS_A_RIGHT)) {
        throw fault;
      }
      return Optional.empty();
    }
  }

  public StoreSettings settings() {
    return connection.settings();
  }

  public Ticket ticket() {
    return ticket;
  }

  public StoreSchema schema() {
    return Channels.schema(ticket.ref(), bus);
  }

  /** As the last permit told. */
  public boolean halted() {
    return halt != Permit.Halt.NONE;
  }

  public <Q, A> A tell(Channel<Q, A> channel, Q question) {
    return bus.call(ticket.ref().gateway(), channel, question);
  }

  /** Puts what is about to be written into the ledger. */
  public void intend(Map<Integer, String> changes, boolean queued) {
    tell(Channels.INTEND, new Intent(ticket, changes, queued));
    begun = true;
  }

  /**
   * Says in the import's status why it waits. The note fades unless it is repeated. A halted import
   * does not wait.
   */
  public void waiting(String why) {
    if (direct()) {
      throw new ImportFault(why);
    }
    if (halt == Permit.Halt.STOPPED || (halted() && !begun && ticket.attempt() == 1)) {
      throw new HandedBack("The import is halted.");
    }
    tell(Channels.NOTICE, new Notice(ticket.ref().id(), false, why));
  }

  public void warn(String warning) {
    tell(Channels.NOTICE, new Notice(ticket.ref().id(), true, warning));
  }

  /** Work that fails keeps its permit, which the gateway clears with the attempt. */
  public <T> T holding(PermitWanted.Kind kind, int amount, Supplier<T> work) {
    long permit = permit(kind, amount);
    try {
      T result = work.get();
      release(permit, false, Duration.ZERO);
      return result;
    } catch (Refusal | RowFault e) {
      release(permit, false, Duration.ZERO);
      throw e;
    }
  }

  /** A public file of the store whose content type starts so, if it serves it. */
  public Optional<byte[]> download(String path, String type) {
    for (int failures = 0; failures < PassingFault.ATTEMPTS; ) {
      try {
        return downloadOnce(path, type);
      } catch (Refusal refusal) {
        LOG.info("GET {} failed: {}", path, refusal.reason());
        if (!awaitStore()) {
          Threads.pause(Threads.backoff(++failures));
        }
      }
    }
    return Optional.empty();
  }

  private Optional<byte[]> downloadOnce(String path, String type) {
    connection.throttle().enter();
    try {
      return holding(PermitWanted.Kind.CALL, 1, () -> connection.download(path, type));
    } finally {
      connection.throttle().leave();
    }
  }

  /** See {@link StoreSession#call}. */
  public JsonNode call(StoreCall call) {
    StoreSettings.Login login = settings().login();
    String refusedToken = null;
    for (boolean secondTry = false; ; secondTry = true) {
      boolean again = secondTry;
      Reply reply;
      if (login instanceof StoreSettings.Integration keys) {
        reply =
            persist(
                call,
                () ->
                    new OAuthSigner(keys)
                        .header(
                            call.method(),
                            settings().url(),
                            StoreConnection.path(call),
                            call.query(),
                            again));
      } else {
        String token = connection.token(refusedToken, () -> logIn((StoreSettings.Admin) login));
        reply = persist(call, () -> "Bearer " + token);
        refusedToken = token;
      }
      if (reply.ok()) {
        return reply.body();
      }
      if (reply.status() != 401) {
        throw Refusals.of(reply);
      }
      // An expired token gets the same answer as a missing right, so only a second 401 is final.
      if (secondTry && (reply.body().has("parameters") || login instanceof StoreSettings.Admin)) {
        throw new ImportFault(
            "The store's login ("
                + login
                + ") "
                + LACKS_A_RIGHT
                + ": "
                + reply.problem()
                + " Give its role that resource in the store's admin.");
      } else if (secondTry) {
        throw new ImportFault(
            "The store refused the integration's keys: "
                + reply.problem()
                + " Check the four OAuth keys, that the integration is active, and this machine's clock. A proxy in front of the store must pass on Host with its port, and X-Forwarded-Proto.");
      }
    }
  }

  private String logIn(StoreSettings.Admin admin) {
    ObjectNode credentials =
        Wire.object().put("username", admin.user()).put("password", admin.password());
    Reply reply = persist(StoreCall.post(LOGIN, credentials, StoreCall.Effect.READS), () -> null);
    if (reply.ok() && reply.body().isTextual()) {
      return reply.body().asText();
    }
    throw new ImportFault(
        reply.fromMagento() && reply.status() != 404
            ? "The store refused the login of \""
                + admin.user()
                + "\": "
                + reply.problem()
                + " Check "
                + settings()
                    .setting(
                        "SLUICE_STORE_USER and SLUICE_STORE_PASSWORD", "the user and the password")
                + ". If the store asks admins for a second factor, use an integration's OAuth keys."
            : "There is no Magento REST API at "
                + settings().url()
                + ": "
                + reply.problem()
                + " Check "
                + settings().setting("SLUICE_STORE_URL.", "the store's address."));
  }

  private interface Authorization {
    @Nullable String header();
  }

  /** Sends until the store gives an answer that is not a passing fault. */
  private Reply persist(StoreCall call, Authorization authorization) {
    Buffer body = call.body() == null ? null : Buffer.buffer(Wire.toJson(call.body()));
    int failures = 0;
    for (int tries = 1; ; tries++) {
      Reply reply = once(call, body, authorization);
      Obstacles obstacles = connection.obstacles();
      Optional<String> obstacle =
          obstacles
              .lasting(reply)
              .or(() -> firstContact(call) ? obstacles.blocking(reply) : Optional.empty());
      if (obstacle.isPresent()) {
        throw new ImportFault(obstacle.get());
      }
      if (reply.status() / 100 == 3) {
        throw new ImportFault(
            "The store at "
                + settings().url()
                + " answered "
                + reply.problem()
                + " Set the store's URL to the address that it redirects to. If that is a login page, a firewall is in the way: set the store's headers"
                + settings().setting(" (SLUICE_STORE_HEADERS).", "."));
      }
      if (reply.ok()
          || (reply.status() / 100 == 4 && reply.status() != 429 && reply.status() != 408)) {
        unavailable.remove(call.route());
        return reply;
      }
      LOG.info("{} {} failed: {}", call.method(), call.route(), reply.problem());
      if (reply.turnedAway()) {
        waitFor(reply, tries);
        continue;
      }
      boolean outage =
          (!reply.fromMagento() && awaitStore())
              || (reply.status() == 503
                  && (reply.fromMagento()
                      || unavailable.merge(call.route(), 1, Integer::sum) <= MOST_503S));
      if (call.effect() == StoreCall.Effect.ONCE
          || (!outage && ++failures >= PassingFault.ATTEMPTS)) {
        if (outage) {
          waitFor(reply, tries + 1);
        }
        throw new Refusal(
            outage ? Refusal.Kind.OUTAGE : Refusal.Kind.PASSING,
            reply.problem(),
            reply.fromMagento());
      }
      if (outage) {
        waitFor(reply, tries);
      } else {
        Threads.pause(Threads.backoff(failures));
      }
    }
  }

  /** These carry no row, and one of them starts every import. */
  private static boolean firstContact(StoreCall call) {
    return Strings.CS.startsWithAny(call.route(), LOGIN, "V1/store/");
  }

  /** Waits until the store answers at all. Returns whether it had to. */
  public boolean awaitStore() {
    for (int tries = 1; ; tries++) {
      Reply reply = once(PING, null, () -> null);
      if (reply.status() > 0 && reply.status() < 500 && reply.status() != 429) {
        return tries > 1;
      }
      waitFor(reply, tries);
    }
  }

  private void waitFor(Reply reply, int tries) {
    if (!direct() || reply.status() != 429 || tries > PassingFault.ATTEMPTS) {
      waiting(
          "The store at "
              + settings().url()
              + (reply.status() == 429 ? " asks for fewer calls: " : " does not answer: ")
              + reply.problem()
              + (reply.status() == 429 ? "" : " " + connection.obstacles().silence()));
    }
    Threads.pause(Threads.backoff(tries).plus(direct() ? reply.retryAfter() : Duration.ZERO));
  }

  private Reply once(StoreCall call, @Nullable Buffer body, Authorization authorization) {
    Throttle throttle = connection.throttle();
    throttle.enter();
    try {
      long asked = System.nanoTime();
      long permit = permit(PermitWanted.Kind.CALL, 1);
      while (call.effect() != StoreCall.Effect.READS
          && System.nanoTime() - asked > PERMIT_LIFE.toNanos()) {
        asked = System.nanoTime();
        intend(Map.of(), false);
      }
      long began = System.nanoTime();
      Reply reply = connection.send(call, body, authorization.header());
      if (reply.status() == 0 || reply.status() == 429 || reply.status() >= 500) {
        throttle.strained();
      } else {
        throttle.answered(kindOf(call, body), System.nanoTime() - began);
      }
      release(permit, call.effect() != StoreCall.Effect.READS, reply.retryAfter());
      return reply;
    } finally {
      throttle.leave();
    }
  }

  /** Calls of one route and of about one size cost the store about the same. */
  private static String kindOf(StoreCall call, @Nullable Buffer body) {
    int size =
        body != null
            ? body.length()
            : call.query().values().stream().mapToInt(String::length).sum();
    String[] route = call.route().split("/", 4);
    return call.method()
        + route[1]
        + (body != null && route.length == 3 && call.method().equals("POST") ? route[2] : "")
        + Integer.highestOneBit(size);
  }

  private long permit(PermitWanted.Kind kind, int amount) {
    if (direct()) {
      return 0;
    }
    Permit permit =
        tell(
            Channels.PERMIT,
            new PermitWanted(ticket, settings().address(), kind, amount, settings().limits()));
    halt = permit.halt();
    return permit.id();
  }

  private void release(long permit, boolean wrote, Duration pause) {
    if (!direct()) {
      tell(Channels.RELEASE, new PermitReturned(ticket.ref(), permit, wrote, pause.toMillis()));
    }
  }

  private boolean direct() {
    return ticket.ref().id() == 0;
  }
}
