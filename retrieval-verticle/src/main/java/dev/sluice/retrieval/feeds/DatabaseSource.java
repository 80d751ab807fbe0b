package dev.sluice.retrieval.feeds;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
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
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/**
 * A SELECT on Postgres, MySQL or MariaDB, read through a cursor in a transaction that cannot write.
 */
public final class DatabaseSource implements FeedSource {
  private static final String PLACEHOLDER = ":watermark";

  /** The SQL states of a wrong login, database or query. */
  private static final Pattern LASTING = Pattern.compile("28|3D|42|22|25006");

  /** MySQL's codes, to which it gives the state of a wrong query. */
  private static final Set<Integer> TOO_MANY_CONNECTIONS = Set.of(1203, 1226);

  private static final int FETCH = 1000;
  private static final Duration PATIENCE = Duration.ofMinutes(30);

  @Override
  public String name() {
    return "database";
  }

  @Override
  public boolean takesTypedSettings() {
    return true;
  }

  @Override
  public Supply configure(SettingsTree source, NodeContext node) {
    Server server =
        Server.read(
            source,
            node,
            Map.of("postgresql", 5432, "postgres", 5432, "mysql", 3306, "mariadb", 3306));
    String query = StringUtils.stripEnd(source.required("query"), "; \n");
    Optional<Watermark> watermark = Watermark.read(source.section("watermark"));
    if (watermark.isPresent() != query.contains(PLACEHOLDER)) {
      throw source.mistake(
          "query", "must hold " + PLACEHOLDER + " if there is a watermark, and only then");
    }
    ClientSSLOptions tls =
        source.flag("tls", "")
            ? new ClientSSLOptions()
                .setHostnameVerificationAlgorithm("HTTPS")
                .setTrustOptions(
                    TrustOptions.wrap(Trust.managers(node.settings().outbound().certificates())))
            : null;
    source
        .text("certificate")
        .ifPresent(
            given ->
                Optional.ofNullable(tls)
                    .orElseThrow(() -> source.mistake("certificate", "needs tls: true"))
                    .setTrustOptions(
                        Server.isText(source, given)
                            ? new PemTrustOptions()
                                .addCertValue(
                                    Buffer.buffer(Trust.pasted(source, "certificate").orElse("")))
                            : new PemTrustOptions().addCertPath(given)));
    return new Query(node.bus().vertx(), server, tls, query, watermark);
  }

  private record Query(
      Vertx vertx,
      Server server,
      @Nullable ClientSSLOptions tls,
      String query,
      Optional<Watermark> watermark)
      implements Supply {
    @Override
    public boolean incremental() {
      return watermark.isPresent();
    }

    @Override
    public List<Delivery> fetch(@Nullable String state, Path scratch) throws IOException {
      return read(state, scratch, true);
    }

    @Override
    public List<Delivery> peek(Path scratch) throws IOException {
      return read(null, scratch, false);
    }

    private List<Delivery> read(@Nullable String state, Path scratch, boolean whole)
        throws IOException {
      try (RecordFile records = new RecordFile(scratch, watermark, state)) {
        // As a literal it takes the column's type, whatever that is.
        if (!records.from().matches("[\\w :.+/-]*")) {
          throw new ImportFault(
              "The watermark \"" + records.from() + "\" is no number, time or plain text.");
        }
        SqlConnection connection = await(connect());
        try {
          // MySQL may answer a statement that is not prepared by asking for a file of this machine.
          await(
              connection instanceof PgConnection
                  ? connection.query("start transaction read only").execute()
                  : connection.preparedQuery("set session transaction read only").execute());
          String sql = query.replace(PLACEHOLDER, "'" + records.from() + "'");
          Cursor cursor = await(connection.prepare(sql)).cursor();
          RowSet<Row> rows = await(cursor.read(FETCH));
          Optional<String> cast =
              connection instanceof PgConnection
                  ? PostgresTypes.withCasts(sql, rows.columnDescriptors())
                  : Optional.empty();
          if (cast.isPresent()) {
            await(cursor.close());
            cursor = await(connection.prepare(cast.get())).cursor();
            rows = await(cursor.read(FETCH));
          }
          while (true) {
            for (Row row : rows) {
              records.add(json(row));
            }
            if (!whole || !cursor.hasMore()) {
              break;
            }
            rows = await(cursor.read(FETCH));
          }
        } finally {
          connection.close();
        }
        return records.deliveries(UnaryOperator.identity(), null);
      }
    }

    private Future<? extends SqlConnection> connect() {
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
        String why = "The database " + server + " cannot be read: " + Causes.of(e);
        if (e instanceof io.vertx.sqlclient.DatabaseException refusal
            && LASTING.matcher(String.valueOf(refusal.getSqlState())).lookingAt()
            && !TOO_MANY_CONNECTIONS.contains(refusal.getErrorCode())) {
          throw new ImportFault(why);
        }
        throw new IOException(why);
      }
    }
  }

  private static JsonNode json(Row row) {
    ObjectNode json = Wire.object();
    for (int i = 0; i < row.size(); i++) {
      if (json.replace(row.getColumnName(i), value(row.getValue(i))) != null) {
        throw new ImportFault(
            "The query has the column \"" + row.getColumnName(i) + "\" twice. Rename one with AS.");
      }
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
