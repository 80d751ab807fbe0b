package dev.sluice.sandbox;

import java.util.concurrent.CompletableFuture;

/** Keeps one request waiting, so that a test can act while it is under way. */
public final class Hold {
  private final CompletableFuture<Void> arrived = new CompletableFuture<>();
  private final CompletableFuture<Void> released = new CompletableFuture<>();

  Hold() {}

  /** Completes when the store has the whole request. */
  public CompletableFuture<Void> arrived() {
    return arrived;
  }

  /** Lets the store apply the request, even if its client has gone by now. */
  public void release() {
    released.complete(null);
  }

  CompletableFuture<Void> enter() {
    arrived.complete(null);
    return released;
  }
}
