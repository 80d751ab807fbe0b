package dev.sluice.sandbox;

import dev.sluice.sandbox.engine.ModuleRoutes;
import io.vertx.core.Context;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;

/**
 * Makes the store misbehave. Safe to use from any thread. Where a method takes a {@code pathPart},
 * it matches each call whose path, without the query, contains it.
 */
public final class Faults {
  private final Installation installation;
  private final Traps<Integer> failures = new Traps<>();
  private final Traps<Boolean> lostAnswers = new Traps<>();
  private final Traps<Hold> holds = new Traps<>();
  private final Traps<Hold> stalls = new Traps<>();
  private volatile int latencyMs;
  private volatile int maxBodyBytes;
  private volatile boolean down;

  Faults(Installation installation) {
    this.installation = installation;
  }

  /** The time that each call waits before it is applied. */
  public void latencyMs(int millis) {
    latencyMs = millis;
  }

  /** The time that the consumer takes for one operation. */
  public void operationMs(int millis) {
    installation.consumer.operationMs(millis);
  }

  /** Leaves bulk operations open until {@link #startConsumer}. */
  public void stopConsumer() {
    installation.consumer.stop();
  }

  /** Starts or restarts the consumer, which forgets the stock items that it has saved. */
  public void startConsumer() {
    installation.consumer.start();
  }

  /** The consumer takes the next operations without running them, so they stay open for ever. */
  public void loseOperations(int times) {
    installation.consumer.lose(times);
  }

  /** The consumer drops the values of attributes made from now on, until {@link #startConsumer}. */
  public void staleConsumer() {
    installation.consumer.knowAttributesUpTo(installation.attributes.newestId());
  }

  public void expireTokens() {
    installation.tokens.expireAll();
  }

  /** Answers 401 on the routes that name this ACL resource. Its children stay allowed. */
  public void denyResource(String resource) {
    installation.rights.deny(resource);
  }

  public void allowAllResources() {
    installation.rights.allowAll();
  }

  /** Whether the store has the routes of Sluice's Magento module. */
  public void module(boolean installed) {
    moduleVersion(installed ? ModuleRoutes.CURRENT : 0);
  }

  /** The same, for any of its versions. */
  public void moduleVersion(int version) {
    installation.module.install(version);
  }

  /**
   * Whether products are in staged tables, as on Adobe Commerce, where the module cannot write
   * them.
   */
  public void stagedTables(boolean value) {
    installation.module.stagedTables(value);
  }

  /**
   * Gives these attributes, and no others, a backend of an extension's, so that the module leaves
   * them to a save.
   */
  public void ownBackends(String... codes) {
    installation.module.ownBackends(List.of(codes));
  }

  /**
   * A proxy answers the module's next write of products with 504, while the write goes on until it
   * is released.
   */
  public Hold stallNextWrite() {
    return stallNext("sluice/products/write");
  }

  /** The same, for any POST. */
  public Hold stallNext(String pathPart) {
    var hold = new Hold();
    stalls.set("POST", pathPart, 1, hold);
    return hold;
  }

  /** Whether the call stalls. {@code apply} then runs on the context once it is released. */
  boolean stalls(String method, String path, Context context, Runnable apply) {
    Optional<Hold> stall = stalls.spring(method, path);
    int ofProducts = path.contains("sluice/products/") ? 1 : 0;
    stall.ifPresent(
        hold -> {
          installation.module.stalled(ofProducts);
          Future.fromCompletionStage(hold.enter(), context)
              .onSuccess(
                  released -> {
                    installation.module.stalled(-ofProducts);
                    apply.run();
                  });
        });
    return stall.isPresent();
  }

  /** Whether the store says that it is Adobe Commerce, and has that edition's import route. */
  public void commerce(boolean value) {
    installation.commerce.turn(value);
  }

  /**
   * Gives the store's messages, and the labels of its fixed lists, in a language that is not
   * English.
   */
  public void foreignLanguage(boolean value) {
    installation.language.foreign(value);
  }

  /**
   * How the module's stand-in tells of the indexers: the entries that wait for each, and the
   * minutes since cron ran.
   */
  public void indexBacklog(int entries, int cronMinutes) {
    installation.module.indexBacklog(entries, cronMinutes);
  }

  /** Refuses longer lists of objects and larger pages. Zero is no limit. */
  public void inputLimit(int listItems, int pageSize) {
    installation.limits.set(listItems, pageSize);
  }

  /** Answers a larger body with a 413 page. Zero is no limit. */
  public void maxBodyBytes(int bytes) {
    maxBodyBytes = bytes;
  }

  /** Answers everything with a 503 page. */
  public void down(boolean value) {
    down = value;
  }

  /** Answers with an error page, and applies nothing. A 429 carries {@code Retry-After: 1}. */
  public void failNext(String method, String pathPart, int times, int status) {
    failures.set(method, pathPart, times, status);
  }

  /** Applies the request, and then drops the connection. */
  public void loseAnswer(String method, String pathPart, int times) {
    lostAnswers.set(method, pathPart, times, true);
  }

  /** Fails a product's next saves with a 400, or with status 3 in a bulk. */
  public void failSaves(String sku, int times, String message) {
    installation.saveFailures.add(sku, times, message);
  }

  public Hold holdNext(String method, String pathPart) {
    var hold = new Hold();
    holds.set(method, pathPart, 1, hold);
    return hold;
  }

  int latency() {
    return latencyMs;
  }

  Optional<Hold> hold(String method, String path) {
    return holds.spring(method, path);
  }

  /** The status of the error page that a host in front of the store answers with, if any. */
  Optional<Integer> errorPage(String method, String path, int bodyBytes) {
    int most = maxBodyBytes;
    if (down) {
      return Optional.of(503);
    }
    return most > 0 && bodyBytes > most ? Optional.of(413) : failures.spring(method, path);
  }

  boolean losesAnswer(String method, String path) {
    return lostAnswers.spring(method, path).isPresent();
  }
}
