package dev.sluice.shared.bus;

import dev.sluice.shared.fault.HandedBack;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The questions that this node awaits answers to. A call has no time limit, since a batch may wait
 * for a store for hours. It lives while the other node's heartbeats list it, so a dead node, a
 * frozen one and a lost message all end it alike.
 */
final class OpenCalls {
  private static final class Call {
    final String node;
    final CompletableFuture<byte[]> answer = new CompletableFuture<>();
    volatile long vouchedAt = System.nanoTime();

    Call(String node) {
      this.node = node;
    }
  }

  private final Map<String, Call> calls = new ConcurrentHashMap<>();
  private final AtomicLong lost = new AtomicLong();

  CompletableFuture<byte[]> open(String id, String node) {
    Call call = new Call(node);
    calls.put(id, call);
    return call.answer;
  }

  void answer(String id, byte[] body) {
    Call call = calls.remove(id);
    if (call != null) {
      call.answer.complete(body);
    }
  }

  void fail(String id, RuntimeException failure) {
    Call call = calls.remove(id);
    if (call != null) {
      call.answer.completeExceptionally(failure);
    }
  }

  void hear(Heartbeat beat) {
    calls.forEach(
        (id, call) -> {
          if (call.node.equals(beat.id()) && beat.state() == Heartbeat.State.GONE) {
            fail(id, new HandedBack("Node " + call.node + " has left."));
          } else if (beat.serving().contains(id)) {
            call.vouchedAt = System.nanoTime();
          }
        });
  }

  void giveUpSilent() {
    calls.forEach(
        (id, call) -> {
          if (System.nanoTime() - call.vouchedAt > Directory.SILENCE.toNanos()) {
            lost.incrementAndGet();
            fail(id, new HandedBack("Node " + call.node + " stopped answering."));
          }
        });
  }

  void failAll(String reason) {
    calls.keySet().forEach(id -> fail(id, new HandedBack(reason)));
  }

  long countTo(String node) {
    return calls.values().stream().filter(call -> call.node.equals(node)).count();
  }

  long lost() {
    return lost.get();
  }
}
