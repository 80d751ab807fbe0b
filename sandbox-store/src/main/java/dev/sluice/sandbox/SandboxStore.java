package dev.sluice.sandbox;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An in-memory stand-in for Magento Open Source 2.4.6, with the same bad habits. Every method is
 * safe to call from any thread.
 */
public final class SandboxStore {
  public static final String USER = "admin";
  public static final String PASSWORD = "sandbox";
  public static final String CONSUMER_KEY = "sandboxconsumerkey00000000000000";
  public static final String CONSUMER_SECRET = "sandboxconsumersecret00000000000";
  public static final String ACCESS_TOKEN = "sandboxaccesstoken00000000000000";
  public static final String ACCESS_TOKEN_SECRET = "sandboxaccesstokensecret00000000";

  private final String url;
  private final Installation installation;
  private final Faults faults;
  private final CallLog log;
  private final Supplier<Future<Void>> undeploy;
  private @Nullable Future<Void> closed;

  SandboxStore(
      String url,
      Installation installation,
      Faults faults,
      CallLog log,
      Supplier<Future<Void>> undeploy) {
    this.url = url;
    this.installation = installation;
    this.faults = faults;
    this.log = log;
    this.undeploy = undeploy;
  }

  public static Future<SandboxStore> start(Vertx vertx, SandboxOptions options) {
    var verticle = new StoreVerticle(options);
    return vertx.deployVerticle(verticle).map(id -> verticle.store());
  }

  /** The store's address, with no slash at the end. */
  public String url() {
    return url;
  }

  public synchronized Future<Void> close() {
    if (closed == null) {
      faults.stopConsumer();
      closed = undeploy.get();
    }
    return closed;
  }

  public Faults faults() {
    return faults;
  }

  /** The last 100,000 calls, oldest first. */
  public List<Call> calls() {
    return log.calls();
  }

  /** Forgets the calls, and starts both peaks again from what is under way or open now. */
  public void clearCalls() {
    log.clear();
    installation.consumer.resetMostOpen();
  }

  /** The most calls that waited at once. With no latency or hold, a call never waits. */
  public int mostCallsAtOnce() {
    return log.mostAtOnce();
  }

  /** The most bulk operations that were open at once, lost ones included. */
  public int mostOpenOperations() {
    return installation.consumer.mostOpen();
  }

  /** The e-mail addresses that the store has sent a welcome to, oldest first. */
  public List<String> welcomeEmails() {
    return installation.customers.welcomeEmails();
  }

  /** The numbers of the orders whose customers it has told of a shipment, oldest first. */
  public List<String> shipmentEmails() {
    return installation.shipments.mails();
  }

  /** The hash that a customer was created with. */
  public Optional<String> passwordHash(String email) {
    return installation.customers.passwordHash(email);
  }

  /**
   * Adds an attribute as an extension would, since REST has no route for it.
   *
   * @param entity {@code customer} or {@code customer_address}
   */
  public void addCustomerAttribute(String entity, String code, String input, List<String> options) {
    installation.customerAttributes.add(entity, code, input, options);
  }
}
