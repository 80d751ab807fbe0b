package dev.sluice.retrieval.feeds;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.sluice.shared.bus.Threads;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLSocket;

/**
 * Speaks as much of SQL Server's protocol, TDS 7.4, as a feed uses, and gives each SELECT the same
 * answer. It runs no SQL. Tokens are written in hexadecimal.
 */
final class TdsServer implements AutoCloseable {
  private static final int REPLY = 4;
  private static final int PRELOGIN = 0x12;
  private static final int PACKET = 4000;
  private static final String DONE = "fd 0000 0000 0000000000000000";
  private static final String DONE_SELECTING = "fd 1000 c100 0100000000000000";

  /** The texts in each request after the login. */
  final List<String> requests = new CopyOnWriteArrayList<>();

  /** The collation, and the login's acknowledgement. */
  static final String WELCOME =
      token("e3", "07 05 0904d00034 00") + token("ad", "01 74000004" + name("Test") + "10000000");

  volatile String login = WELCOME;

  private final ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  private final SelfSigned identity;
  private final String answer;

  TdsServer(SelfSigned identity, String answer) throws IOException {
    this.identity = identity;
    this.answer = answer;
    Threads.start(
        () -> {
          while (!listener.isClosed()) {
            try (Socket client = listener.accept()) {
              serve(client);
            } catch (IOException gone) {
              // The client has left, or the test has ended.
            }
          }
        });
  }

  int port() {
    return listener.getLocalPort();
  }

  /** One column, named v. */
  static String column(String type) {
    return "81 0100 00000000 0100" + type + name("v");
  }

  static String row(String value) {
    return "d1" + value;
  }

  static String error(int number, int severity, String text) {
    return token(
        "aa", little(number, 4) + "01" + little(severity, 1) + longText(text) + "00 00 01000000");
  }

  static String routing(String host, int port) {
    String target = "00" + little(port, 2) + longText(host);
    return token("e3", "14" + little(bytes(target).length, 2) + target + "0000");
  }

  private static String token(String kind, String content) {
    return kind + little(bytes(content).length, 2) + content;
  }

  private static String name(String text) {
    return little(text.length(), 1) + HexFormat.of().formatHex(text.getBytes(UTF_16LE));
  }

  private static String longText(String text) {
    return little(text.length(), 2) + HexFormat.of().formatHex(text.getBytes(UTF_16LE));
  }

  private static String little(int value, int bytes) {
    return HexFormat.of().toHexDigits(Integer.reverseBytes(value)).substring(0, 2 * bytes);
  }

  private static byte[] bytes(String hex) {
    return HexFormat.of().parseHex(hex.replace(" ", ""));
  }

  /** As a server does by default, it encrypts only the login unless the client asks for more. */
  private void serve(Socket client) throws IOException {
    client.setTcpNoDelay(true);
    ByteBuffer prelogin = ByteBuffer.wrap(read(client.getInputStream()));
    boolean encrypted = prelogin.get(prelogin.getShort(6)) == 1;
    write(
        client.getOutputStream(),
        REPLY,
        bytes("00 000b 0006 01 0011 0001 ff 100000000000" + (encrypted ? "01" : "00")));
    Handshake wrapped = new Handshake(client);
    SSLSocket tls =
        (SSLSocket) identity.context.getSocketFactory().createSocket(wrapped, null, false);
    tls.setEnabledProtocols(new String[] {"TLSv1.2"});
    tls.startHandshake();
    wrapped.send();
    wrapped.over = true;
    read(tls.getInputStream());
    Socket line = encrypted ? tls : client;
    write(line.getOutputStream(), REPLY, bytes(login + DONE));
    while (true) {
      String request = new String(read(line.getInputStream()), ISO_8859_1).replace("\0", "");
      requests.add(request);
      write(
          line.getOutputStream(),
          REPLY,
          bytes(request.contains("select ") ? answer + DONE_SELECTING : DONE));
    }
  }

  private static byte[] read(InputStream stream) throws IOException {
    DataInputStream in = new DataInputStream(stream);
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    for (boolean last = false; !last; ) {
      last = (in.readUnsignedShort() & 1) == 1;
      int length = in.readUnsignedShort();
      in.readInt();
      message.writeBytes(in.readNBytes(length - 8));
    }
    return message.toByteArray();
  }

  private static void write(OutputStream out, int type, byte[] message) throws IOException {
    for (int from = 0; from < message.length; from += PACKET) {
      int length = Math.min(PACKET, message.length - from);
      out.write(
          ByteBuffer.allocate(8 + length)
              .put((byte) type)
              .put((byte) (from + length == message.length ? 1 : 0))
              .putShort((short) (8 + length))
              .putInt(0)
              .put(message, from, length)
              .array());
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }

  /** TLS's handshake travels inside TDS's packets, and all that follows it the other way round. */
  private static final class Handshake extends Socket {
    private final Socket client;
    private ByteBuffer arrived = ByteBuffer.allocate(0);
    private final ByteArrayOutputStream flight = new ByteArrayOutputStream();
    boolean over;

    Handshake(Socket client) {
      this.client = client;
    }

    void send() throws IOException {
      TdsServer.write(client.getOutputStream(), PRELOGIN, flight.toByteArray());
      flight.reset();
    }

    @Override
    public boolean isConnected() {
      return true;
    }

    @Override
    public InetAddress getInetAddress() {
      return client.getInetAddress();
    }

    @Override
    public InputStream getInputStream() {
      return new InputStream() {
        @Override
        public int read() throws IOException {
          if (!over && !arrived.hasRemaining()) {
            send();
            arrived = ByteBuffer.wrap(TdsServer.read(client.getInputStream()));
          }
          return over ? client.getInputStream().read() : arrived.get() & 0xff;
        }

        @Override
        public int read(byte[] into, int offset, int most) throws IOException {
          if (over) {
            return client.getInputStream().read(into, offset, most);
          }
          into[offset] = (byte) read();
          return 1;
        }
      };
    }

    @Override
    public OutputStream getOutputStream() {
      return new ByteArrayOutputStream() {
        @Override
        public void flush() throws IOException {
          writeTo(over ? client.getOutputStream() : flight);
          reset();
        }
      };
    }
  }
}
