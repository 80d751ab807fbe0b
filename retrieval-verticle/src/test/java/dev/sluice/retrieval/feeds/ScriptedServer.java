package dev.sluice.retrieval.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A web server on loopback that gives its answers in turn, and notes what it was asked. */
public final class ScriptedServer implements AutoCloseable {
  private static final Pattern ANSWER =
      Pattern.compile("(?s)(?:(\\d{3}) ?)?(?:([\\w-]+): (\\S+) ?)?(.*)");

  /** Such as {@code POST /items?page=1 body}. */
  public final List<String> calls = new CopyOnWriteArrayList<>();

  public final List<Headers> headers = new CopyOnWriteArrayList<>();
  private final Queue<String> answers = new ConcurrentLinkedQueue<>();
  private final HttpServer server;

  /** An answer may start with a status and a header. Its single quotes become double ones. */
  public ScriptedServer(String... script) throws IOException {
    answers.addAll(List.of(script));
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String sent = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
          calls.add(
              (exchange.getRequestMethod() + " " + exchange.getRequestURI() + " " + sent).strip());
          headers.add(exchange.getRequestHeaders());
          Matcher answer = ANSWER.matcher(answers.isEmpty() ? "418" : answers.remove().strip());
          answer.matches();
          if (answer.group(2) != null) {
            exchange.getResponseHeaders().add(answer.group(2), answer.group(3));
          }
          byte[] body = answer.group(4).replace('\'', '"').getBytes(UTF_8);
          exchange.sendResponseHeaders(
              answer.group(1) == null ? 200 : Integer.parseInt(answer.group(1)),
              body.length == 0 ? -1 : body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  public List<String> sent(String header) {
    return headers.stream().map(all -> String.valueOf(all.getFirst(header))).toList();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
