package dev.sluice.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.people.Caller;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.shared.bus.Wire;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.handler.sockjs.SockJSSocket;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * One client of the live status. Nothing is queued for it: while it does not read, only the names
 * of the imports that it is behind on are kept, and it gets their latest statuses when it reads
 * again.
 */
final class BridgeClient {
  static final int LONGEST_FRAME = 16 * 1024;
  static final Duration TIME_TO_REGISTER = Duration.ofSeconds(60);

  private static final String ALL = "import.status";
  private static final int MOST_IMPORTS = 1000;

  /** A status, and its JSON, made once for all clients. */
  record Update(ImportStatus status, String json) {
    Update(ImportStatus status) {
      this(status, Wire.toJson(status));
    }
  }

  /** An import, under an address that the client has registered. */
  private record Topic(String address, String uuid) {}

  private record Registration(Caller caller, Instant time) {}

  private final SockJSSocket socket;
  private final Context context;
  private final Tokens tokens;
  private final Runnable onRegister;
  private final Map<String, Registration> addresses = new HashMap<>();
  private final Map<Topic, Integer> lastSent = new HashMap<>();
  private final Set<Topic> behind = new HashSet<>();
  private Future<Void> written = Future.succeededFuture();
  private boolean known;

  BridgeClient(SockJSSocket socket, Context context, Tokens tokens, Runnable onRegister) {
    this.socket = socket;
    this.context = context;
    this.tokens = tokens;
    this.onRegister = onRegister;
    socket.handler(this::receive).exceptionHandler(broken -> socket.close());
  }

  synchronized void closeIfAnonymous() {
    if (!known) {
      socket.close();
    }
  }

  /** The imports whose status it is to get, even if they ended long ago. */
  synchronized Set<String> owed() {
    return written.isComplete() ? behind.stream().map(Topic::uuid).collect(toSet()) : Set.of();
  }

  /** The hashes of its tokens that the ledger may take back. */
  synchronized Set<String> proofs() {
    return addresses.values().stream()
        .flatMap(registered -> Stream.ofNullable(registered.caller().proof()))
        .map(Caller.Proof::hash)
        .collect(toSet());
  }

  /** Takes the hashes that were looked up, and the callers of those that still hold. */
  synchronized void review(Set<String> asked, Map<String, Caller> holding) {
    for (Map.Entry<String, Registration> entry : List.copyOf(addresses.entrySet())) {
      Caller.Proof proof = entry.getValue().caller().proof();
      if (proof == null || !asked.contains(proof.hash())) {
        continue;
      }
      Caller now = holding.get(proof.hash());
      if (now == null) {
        addresses.clear();
        context.runOnContext(
            later -> {
              refuse(entry.getKey());
              socket.close();
            });
        return;
      }
      addresses.put(entry.getKey(), new Registration(now, entry.getValue().time()));
    }
  }

  /** Takes the current statuses, and the imports that were looked up for this client. */
  void offer(List<Update> updates, Set<String> asked) {
    context.runOnContext(now -> send(updates, asked));
  }

  private synchronized void send(List<Update> updates, Set<String> asked) {
    Set<String> current = updates.stream().map(update -> update.status().uuid()).collect(toSet());
    behind.removeIf(topic -> asked.contains(topic.uuid()) && !current.contains(topic.uuid()));
    lastSent.keySet().removeIf(topic -> !current.contains(topic.uuid()));
    boolean reading = written.isComplete();
    for (Update update : updates) {
      for (String address : List.of(ALL, ALL + "." + update.status().uuid())) {
        Topic topic = new Topic(address, update.status().uuid());
        if (!due(topic, update)) {
          continue;
        }
        if (reading && takesMore()) {
          written =
              socket.write(
                  "{\"type\":\"rec\",\"address\":"
                      + Wire.toJson(address)
                      + ",\"body\":"
                      + update.json()
                      + "}");
          lastSent.put(topic, update.json().hashCode());
          behind.remove(topic);
        } else {
          behind.add(topic);
        }
      }
    }
    if (behind.size() > MOST_IMPORTS) {
      socket.close();
    }
  }

  private boolean due(Topic topic, Update update) {
    Registration registered = addresses.get(topic.address());
    String finished = update.status().finishedAt();
    if (registered == null || !registered.caller().reaches(update.status().configuredStore())) {
      behind.remove(topic);
      return false;
    }
    if (behind.contains(topic)) {
      return true;
    }
    boolean history =
        topic.address().equals(ALL)
            && !lastSent.containsKey(topic)
            && finished != null
            && Instant.parse(finished).isBefore(registered.time());
    return !history && !Integer.valueOf(update.json().hashCode()).equals(lastSent.get(topic));
  }

  private synchronized void receive(Buffer frame) {
    JsonNode message;
    try {
      message =
          Wire.fromJson(
              frame.length() > LONGEST_FRAME ? "" : frame.toString(UTF_8), JsonNode.class);
    } catch (UncheckedIOException notJson) {
      message = Wire.object();
    }
    String address = message.path("address").asText("");
    switch (message.path("type").asText("")) {
      case "ping" -> {}
      case "unregister" -> {
        addresses.remove(address);
        behind.removeIf(topic -> topic.address().equals(address));
      }
      case "register" -> identify(address, message.path("headers"));
      default -> refuse(address);
    }
  }

  /** Later frames wait while the ledger is asked, so that they keep their order. */
  private void identify(String address, JsonNode headers) {
    Future<Caller> caller =
        tokens.identify(
            new Keys(headers).text("authorization").orElse(socket.headers().get("Authorization")),
            socket.remoteAddress(),
            socket.headers());
    boolean waits = !caller.isComplete();
    if (waits) {
      socket.pause();
    }
    caller.onComplete(
        found -> {
          if (found.succeeded()) {
            register(address, found.result());
          } else if (found.cause() instanceof ApiError) {
            refuse(address);
          } else {
            // The token may well be right, so the client is to connect again.
            socket.close();
          }
          if (waits) {
            socket.resume();
          }
        });
  }

  private synchronized void register(String address, Caller caller) {
    if (!(address.equals(ALL) || address.startsWith(ALL + "."))
        || address.indexOf('\0') >= 0
        || addresses.size() >= MOST_IMPORTS) {
      refuse(address);
      return;
    }
    known = true;
    addresses.put(address, new Registration(caller, Instant.now()));
    if (!address.equals(ALL)) {
      behind.add(new Topic(address, address.substring(ALL.length() + 1)));
    }
    onRegister.run();
  }

  /** A socket that has closed meanwhile throws when it is asked. */
  private boolean takesMore() {
    try {
      return !socket.writeQueueFull();
    } catch (IllegalStateException closed) {
      return false;
    }
  }

  private void refuse(String address) {
    if (!takesMore()) {
      socket.close();
    } else {
      socket.write(
          Wire.toJson(
              Map.of(
                  "type",
                  "err",
                  "body",
                  "access_denied",
                  "failureType",
                  "access_denied",
                  "message",
                  "access_denied",
                  "rejected",
                  StringUtils.left(address, 300))));
    }
  }
}
