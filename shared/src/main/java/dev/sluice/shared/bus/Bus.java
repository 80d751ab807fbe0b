package dev.sluice.shared.bus;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.HandedBack;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.eventbus.DeliveryOptions;
import io.vertx.core.eventbus.Message;
import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.slf4j.MDC;

/**
 * One node's end of the event bus. Each node listens on an address of its own, and senders choose
 * the node, because the bus's round robin knows nothing of load.
 */
public final class Bus {
  private static final String HEARTBEATS = "sluice.heartbeats";
  private static final String NODE = "sluice.node.";
  private static final String ANSWER = "answer";
  private static final String FAILURE = "failure";

  private final Vertx vertx;
  private final String id = UUID.randomUUID().toString().substring(0, 8);
  private final Directory directory = new Directory();
  private final OpenCalls calls = new OpenCalls();
  private final Presence presence;
  private final Map<String, UnaryOperator<byte[]>> handlers = new ConcurrentHashMap<>();
  private final AtomicLong callCount = new AtomicLong();
  private final ByteStreams streams = new ByteStreams(this);
  private long timer;

  public Bus(Vertx vertx, String disk) {
    this.vertx = vertx;
    this.presence = new Presence(id, disk);
  }

  public Future<?> start() {
    streams.serve();
    timer =
        vertx.setPeriodic(
            1000,
            tick -> {
              beat();
              calls.giveUpSilent();
            });
    return Future.all(
        vertx.eventBus().<byte[]>consumer(NODE + id, this::receive).completion(),
        vertx
            .eventBus()
            .<byte[]>consumer(
                HEARTBEATS, message -> hear(Wire.decode(message.body(), Heartbeat.class)))
            .completion());
  }

  public String id() {
    return id;
  }

  public Vertx vertx() {
    return vertx;
  }

  public Directory directory() {
    return directory;
  }

  public Presence presence() {
    return presence;
  }

  public ByteStreams streams() {
    return streams;
  }

  /** How many calls this node gave up, because their node or a message was lost. */
  public long lostCalls() {
    return calls.lost();
  }

  /** Answers a channel's questions, each on a thread of its own. */
  public <Q, A> void serve(Channel<Q, A> channel, Function<Q, A> handler) {
    handlers.put(
        channel.name(),
        question -> Wire.encode(handler.apply(Wire.decode(question, channel.question()))));
  }

  /** Tells the cluster that this node now takes a role's work. */
  public Future<?> offer(Role role) {
    presence.add(role);
    beat();
    return Future.succeededFuture();
  }

  /** Asks, and waits for the answer. Throws the fault that the other node threw. */
  public <Q, A> A call(String node, Channel<Q, A> channel, Q question) {
    return call(node, channel, question, channel.name());
  }

  /** The same, under a label that the other node's heartbeats show while it works on the call. */
  public <Q, A> A call(String node, Channel<Q, A> channel, Q question, String label) {
    return Wire.decode(Threads.await(ask(node, channel.name(), question, label)), channel.answer());
  }

  /** Of the nodes with a role, the one that owes this node the fewest answers; itself on a tie. */
  public String leastBusy(Role role) {
    return directory.taking(role).stream()
        .map(Heartbeat::id)
        .min(Comparator.comparingLong(calls::countTo).thenComparing(node -> !node.equals(id)))
        .orElseThrow(() -> new HandedBack("No node has the role " + role + "."));
  }

  /** Takes no more work, finishes what it can within the time, and hands back the rest. */
  public void leave(Duration grace) {
    presence.set(Heartbeat.State.LEAVING);
    beat();
    presence.awaitIdle(grace);
    presence.set(Heartbeat.State.GONE);
    vertx.cancelTimer(timer);
    calls.failAll("The node is stopping.");
    beat();
  }

  private CompletableFuture<byte[]> ask(
      String node, String channel, Object question, String label) {
    String call = label + "/" + id + "/" + callCount.incrementAndGet();
    CompletableFuture<byte[]> answer = calls.open(call, node);
    if (presence.state() == Heartbeat.State.GONE) {
      calls.fail(call, new HandedBack("The node is stopping."));
    } else {
      send(node, channel, call, Wire.encode(question));
    }
    return answer;
  }

  private void send(String node, String channel, String call, byte[] body) {
    DeliveryOptions headers =
        new DeliveryOptions()
            .addHeader("channel", channel)
            .addHeader("call", call)
            .addHeader("from", id)
            .addHeader(Threads.IMPORT, requireNonNullElse(MDC.get(Threads.IMPORT), ""));
    vertx
        .eventBus()
        .<byte[]>sender(NODE + node, headers)
        .write(body)
        .onFailure(
            cause ->
                calls.fail(
                    call,
                    new HandedBack("Node " + node + " is out of reach: " + Causes.of(cause))));
  }

  private void receive(Message<byte[]> message) {
    String channel = message.headers().get("channel");
    String call = message.headers().get("call");
    switch (channel) {
      case ANSWER -> calls.answer(call, message.body());
      case FAILURE -> calls.fail(call, Wire.decode(message.body(), Failure.class).toException());
      default -> {
        presence.begin(call);
        Threads.start(() -> handle(channel, call, message));
      }
    }
  }

  private void handle(String channel, String call, Message<byte[]> message) {
    String from = message.headers().get("from");
    MDC.put(Threads.IMPORT, message.headers().get(Threads.IMPORT));
    try {
      UnaryOperator<byte[]> handler = handlers.get(channel);
      if (handler == null) {
        throw new HandedBack("Node " + id + " does not serve " + channel + ".");
      }
      send(from, ANSWER, call, handler.apply(message.body()));
    } catch (RuntimeException | Error e) {
      send(from, FAILURE, call, Wire.encode(Failure.of(e, channel)));
    } finally {
      presence.end(call);
    }
  }

  /** One at a time, so that an older heartbeat never overtakes a newer one. */
  private synchronized void beat() {
    Heartbeat beat = presence.heartbeat();
    // Heard directly too, so that a node never loses sight of itself while the cluster regroups.
    directory.hear(beat);
    calls.hear(beat);
    vertx.eventBus().publish(HEARTBEATS, Wire.encode(beat));
  }

  private void hear(Heartbeat beat) {
    if (beat.id().equals(id)) {
      return;
    }
    calls.hear(beat);
    if (directory.hear(beat)) {
      beat();
    }
  }
}
