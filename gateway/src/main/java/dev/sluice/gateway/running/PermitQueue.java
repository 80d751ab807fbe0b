package dev.sluice.gateway.running;

import java.util.Collections;
import java.util.concurrent.ConcurrentHashMap;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.Map;
import dev.sluice.shared.applying.PermitReturned;
import dev.sluice.shared.applying.PermitWanted;
import dev.sluice.gateway.ledger.Permits;
import java.util.concurrent.locks.ReentrantLock;
import dev.sluice.shared.bus.Threads;

/** Lets the requests for a store's permits wait their turn. Only the first in line asks the ledger. */
final class PermitQueue {
  /** Another gateway's returned permit is seen only by asking again. */
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration WORTH_A_NOTE = Duration.ofSeconds(3);

  private record Line(String address, PermitWanted.Kind kind) {}

  private final Permits permits;
  private final Map<Line, Lock> lines = new ConcurrentHashMap<>();
  private long releases;

  PermitQueue(Permits permits) { this.permits = permits; }

  long take(ImportRun run, PermitWanted wanted) {
    String address = run.address();
    if (wanted.kind() == PermitWanted.Kind.OPERATIONS && wanted.ticket().attempt() > 1) { permits.clearOperations(wanted.ticket()); }
    Lock line = lines.computeIfAbsent(new Line(address, wanted.kind()), first -> new ReentrantLock(true));
    line.lock();
    try {
      while (true) {
        long seen = releases();
        Permits.Answer answer = permits.take(address, wanted);
        if (answer.permit() != null) { return answer.permit(); }
        run.checkAlive();
        if (answer.delay().compareTo(WORTH_A_NOTE) > 0) { run.waiting("Waiting about " + answer.delay().toSeconds() + " s, for the store's limit on calls or its Retry-After."); }
        if (answer.delay().isZero()) { awaitRelease(seen); } else { Threads.pause(Collections.min(List.of(answer.delay(), Duration.ofSeconds(1)))); }
      }
    } finally {
      line.unlock();
    }
  }

  boolean release(PermitReturned returned) {
    boolean held = permits.release(returned);
    synchronized (this) {
      releases++;
      notifyAll();
    }
    return held;
  }

  private synchronized long releases() { return releases; }

  private synchronized void awaitRelease(long seen) {
    if (releases == seen) { Threads.waitOn(this, POLL); }
  }
}
