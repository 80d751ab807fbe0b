package dev.sluice.retrieval.feeds;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import dev.sluice.shared.settings.Trust;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.ClientSSLOptions;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.core.net.TrustOptions;
import io.vertx.mysqlclient.MySQLConnectOptions;
import io.vertx.mysqlclient.MySQLConnection;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.PgConnection;
import io.vertx.pgclient.SslMode;
import io.vertx.sqlclient.Cursor;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.SqlConnectOptions;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.Tuple;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.JDBCType;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** Postgres, MySQL or MariaDB, read through a cursor in a transaction that cannot write. */
final class VertxSession implements SqlSession {
  /** The SQL states of a wrong login, database or query. */
  private static final Pattern LASTING = Pattern.compile("28|3D|42|22|25006");

  /** MySQL's codes, to which it gives the state of a wrong query. */
  private static final Set<Integer> TOO_MANY_CONNECTIONS = Set.of(1203, 1226);

  private final Server server;
  private final SqlConnection connection;

  private VertxSession(Vertx vertx, Server server, @Nullable ClientSSLOptions tls)
      throws IOException {
    this.server = server;
    this.connection = await(connect(vertx, tls));
    // MySQL may answer a statement that is not prepared by asking for a file of this machine.
    await(
        (connection instanceof PgConnection
                ? connection.query("start transaction read only").execute()
                : connection.preparedQuery("set session transaction read only").execute())
            .onFailure(cause -> connection.close()));
  }

  static Opener opener(SettingsTree source, NodeContext node, Server server, boolean encrypted) {
    ClientSSLOptions tls =
        encrypted
            ? new ClientSSLOptions()
                .setHostnameVerificationAlgorithm("HTTPS")
                .setTrustOptions(trust(source, node))
            : null;
    return scratch -> new VertxSession(node.bus().vertx(), server, tls);
  }

  private static TrustOptions trust(SettingsTree source, NodeContext node) {
    return source
        .text("certificate")
        .<TrustOptions>map(
            given ->
                Server.isText(source, given)
                    ? new PemTrustOptions()
                        .addCertValue(Buffer.buffer(Trust.pasted(source, "certificate").orElse("")))
                    : new PemTrustOptions().addCertPath(given))
        .orElseGet(
            () -> TrustOptions.wrap(Trust.managers(node.settings().outbound().certificates())));
  }

  @Override
  public void read(String sql, List<?> values, boolean whole, IOConsumer<JsonNode> records)
      throws IOException {
    Tuple parameters = Tuple.from(values.toArray());
    Cursor cursor = await(connection.prepare(sql)).cursor(parameters);
    RowSet<Row> rows = await(cursor.read(FETCH));
    Optional<String> cast =
        connection instanceof PgConnection
            ? PostgresTypes.withCasts(sql, rows.columnDescriptors())
            : Optional.empty();
    if (cast.isPresent()) {
      await(cursor.close());
      cursor = await(connection.prepare(cast.get())).cursor(parameters);
      rows = await(cursor.read(FETCH));
    }
    while (true) {
      for (Row row : rows) {
        records.accept(json(row));
      }
      if (!whole || !cursor.hasMore()) {
        return;
      }
      rows = await(cursor.read(FETCH));
    }
  }

  @Override
  public JDBCType typeOf(String sql) throws IOException {
    return requireNonNullElse(
        await(connection.preparedQuery(sql).execute()).columnDescriptors().get(0).jdbcType(),
        JDBCType.OTHER);
  }

  @Override
  public void close() {
    connection.close();
  }

  private Future<? extends SqlConnection> connect(Vertx vertx, @Nullable ClientSSLOptions tls) {
    String target = server.target();
    // A checked certificate needs the name, and then vouches for the address too.
    SqlConnectOptions options =
        new SqlConnectOptions()
            .setHost(tls == null ? target : server.host())
            .setPort(server.port())
            .setDatabase(StringUtils.stripStart(server.path(), "/"))
            .setUser(server.user())
            .setPassword(server.password())
            .setSslOptions(tls);
    return server.scheme().startsWith("postgres")
        ? PgConnection.connect(
            vertx,
            new PgConnectOptions(options)
                .setSslMode(tls == null ? SslMode.PREFER : SslMode.VERIFY_FULL)
                .setSslOptions(tls == null ? new ClientSSLOptions().setTrustAll(true) : tls)
                // The client's own defaults hold one that a stock PgBouncer refuses.
                .setProperties(
                    Map.of(
                        "application_name",
                        "sluice-feed",
                        "client_encoding",
                        "utf8",
                        "DateStyle",
                        "ISO")))
        : MySQLConnection.connect(
            vertx,
            new MySQLConnectOptions(options)
                .setSslMode(
                    tls == null
                        ? io.vertx.mysqlclient.SslMode.DISABLED
                        : io.vertx.mysqlclient.SslMode.REQUIRED));
  }

  private <T> T await(Future<T> future) throws IOException {
    try {
      return Threads.await(future.timeout(PATIENCE.toSeconds(), TimeUnit.SECONDS));
    } catch (RuntimeException e) {
      throw SqlSession.failure(
          server,
          Causes.of(e),
          e instanceof io.vertx.sqlclient.DatabaseException refusal
              && LASTING.matcher(String.valueOf(refusal.getSqlState())).lookingAt()
              && !TOO_MANY_CONNECTIONS.contains(refusal.getErrorCode()));
    }
  }

  private static JsonNode json(Row row) {
    ObjectNode json = Wire.object();
    for (int i = 0; i < row.size(); i++) {
      SqlSession.put(json, row.getColumnName(i), value(row.getValue(i)));
    }
    return json;
  }

  private static JsonNode value(@Nullable Object value) {
    if (value == null) {
      return NullNode.instance;
    }
    if (value instanceof Number && NumberUtils.isCreatable(value.toString())) {
      return DecimalNode.valueOf(new BigDecimal(value.toString()));
    }

    if (value instanceof LocalDateTime time) {
      return TextNode.valueOf(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time).replace('T', ' '));
    }
    if (value instanceof Object[] list) {
      return TextNode.valueOf(
          Arrays.stream(list).map(entry -> value(entry).asText("")).collect(joining(",")));
    }
    return TextNode.valueOf(
        value instanceof OffsetDateTime time
            ? DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time)
            : value.toString());
  }
}
