package dev.sluice.gateway.running;

import dev.sluice.gateway.ledger.Permits;
import dev.sluice.shared.applying.Permit;
import dev.sluice.shared.applying.PermitReturned;
import dev.sluice.shared.applying.PermitWanted;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.fault.HandedBack;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Lets the requests for a store's permits wait their turn. Only the first in line asks the ledger.
 */
final class PermitQueue {
  /** Another gateway's returned permit is seen only by asking again. */
  private static final Duration POLL = Duration.ofMillis(100);

  private static final Duration WORTH_A_NOTE = Duration.ofSeconds(3);

  private record Line(String address, PermitWanted.Kind kind) {}

  private final Permits permits;
  private final Map<Line, Deque<Thread>> lines = new HashMap<>();
  private long changes;

  PermitQueue(Permits permits) {
    this.permits = permits;
  }

  Permit take(ImportRun run, PermitWanted wanted) {
    String address = run.address();
    // A store's address can change between a node's heartbeat and its call.
    if (!address.equals(wanted.address())) {
      throw new HandedBack("The node's store is no longer the one at " + address + ".");
    }
    if (wanted.kind() == PermitWanted.Kind.OPERATIONS && wanted.ticket().attempt() > 1) {
      permits.clearOperations(wanted.ticket());
    }
    Deque<Thread> line = join(new Line(address, wanted.kind()));
    try {
      while (true) {
        long seen = changes();
        awaitTurn(line);
        // One that is not first looks now and then whether its import was halted, and then steps
        // out of line.
        if (first(line) || run.ledger.imports().progress(run.ref()).halted()) {
          Permits.Answer answer = permits.take(address, wanted);
          if (answer.permit() != null) {
            return answer.permit();
          }
          run.checkAlive();
          if (answer.delay().compareTo(WORTH_A_NOTE) > 0) {
            run.waiting(
                "Waiting about "
                    + answer.delay().toSeconds()
                    + " s, for the store's limit on calls or its Retry-After.");
          }
          if (answer.delay().isZero()) {
            awaitChange(seen);
          } else {
            Threads.pause(Collections.min(List.of(answer.delay(), Duration.ofSeconds(1))));
          }
        }
      }
    } finally {
      leave(line);
    }
  }

  boolean release(PermitReturned returned) {
    boolean held = permits.release(returned);
    changed();
    return held;
  }

  private synchronized Deque<Thread> join(Line name) {
    Deque<Thread> line = lines.computeIfAbsent(name, first -> new ArrayDeque<>());
    line.add(Thread.currentThread());
    return line;
  }

  private synchronized boolean first(Deque<Thread> line) {
    return Thread.currentThread().equals(line.peek());
  }

  private synchronized void awaitTurn(Deque<Thread> line) {
    for (Instant end = Instant.now().plusSeconds(1);
        !first(line) && Instant.now().isBefore(end); ) {
      Threads.waitOn(this, Duration.ofSeconds(1));
    }
  }

  private synchronized void leave(Deque<Thread> line) {
    line.remove(Thread.currentThread());
    notifyAll();
  }

  private synchronized void changed() {
    changes++;
    notifyAll();
  }

  private synchronized long changes() {
    return changes;
  }

  private synchronized void awaitChange(long seen) {
    if (changes == seen) {
      Threads.waitOn(this, POLL);
    }
  }
}
