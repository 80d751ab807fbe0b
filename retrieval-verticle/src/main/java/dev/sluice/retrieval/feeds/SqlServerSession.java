package dev.sluice.retrieval.feeds;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.microsoft.sqlserver.jdbc.SQLServerDataSource;
import com.microsoft.sqlserver.jdbc.SQLServerError;
import com.microsoft.sqlserver.jdbc.SQLServerException;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import dev.sluice.shared.web.HttpClients;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.sql.Connection;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * SQL Server, through Microsoft's driver. It has no transaction that cannot write, so the one that
 * the queries run in is rolled back.
 */
final class SqlServerSession implements SqlSession {
  /** Errors up to this severity are the user's. */
  private static final int USERS_SEVERITY = 16;

  /**
   * All but these: a deadlock, a lock's timeout, a database that is starting, and Azure's limits.
   */
  private static final Set<Integer> PASSING =
      Set.of(1205, 1222, 921, 922, 4221, 10928, 10929, 40197, 40501, 40613, 49918, 49919, 49920);

  /** The file of authorities holds nothing secret, but Java reads none without a password. */
  private static final String STORE_PASSWORD = "authorities";

  private final Server server;
  private final Connection connection;

  private SqlServerSession(Server server, SQLServerDataSource source) throws IOException {
    this.server = server;
    try {
      this.connection = source.getConnection();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  static Opener opener(SettingsTree settings, NodeContext node, Server server, boolean tls) {
    TrustManagerFactory trust = Server.trust(settings, node);
    return scratch -> {
      server.target();
      SQLServerDataSource source = new SQLServerDataSource();
      source.setServerName(StringUtils.strip(server.host(), "[]"));
      source.setPortNumber(server.port());
      source.setDatabaseName(StringUtils.stripStart(server.path(), "/"));
      source.setUser(server.user());
      source.setPassword(server.password());
      source.setApplicationName("sluice-feed");
      source.setSocketTimeout((int) PATIENCE.toMillis());
      source.setLoginTimeout(15);
      // The feed tries again itself. One socket at a time also keeps to CheckedSockets.
      source.setConnectRetryCount(0);
      source.setTransparentNetworkIPResolution(false);
      // The login is encrypted even with "false", and all of it where the server insists.
      source.setEncrypt(Boolean.toString(tls));
      source.setTrustServerCertificate(!tls);
      if (tls) {
        source.setTrustStore(store(trust, scratch.resolve("authorities")).toString());
        source.setTrustStoreType("PKCS12");
        source.setTrustStorePassword(STORE_PASSWORD);
      }
      if (server.rules().isPresent()) {
        source.setSocketFactoryClass(CheckedSockets.class.getName());
        source.setSocketFactoryConstructorArg(
            String.join(",", node.settings().allowedHosts()) + ",");
      }
      return new SqlServerSession(server, source);
    };
  }

  /** The driver checks the server's name only when it reads the authorities from a file. */
  private static Path store(TrustManagerFactory trust, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      for (X509Certificate authority :
          ((X509TrustManager) trust.getTrustManagers()[0]).getAcceptedIssuers()) {
        store.setCertificateEntry("authority" + store.size(), authority);
      }
      store.store(out, STORE_PASSWORD.toCharArray());
      return file;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void read(String sql, List<?> values, boolean whole, IOConsumer<JsonNode> rows)
      throws IOException {
    try (PreparedStatement statement = prepare(sql, values, whole ? 0 : FETCH);
        ResultSet result = statement.executeQuery()) {
      ResultSetMetaData columns = result.getMetaData();
      while (result.next()) {
        ObjectNode row = Wire.object();
        for (int column = 1; column <= columns.getColumnCount(); column++) {
          SqlSession.put(
              row,
              columns.getColumnLabel(column),
              value(result, column, columns.getColumnType(column)));
        }
        rows.accept(row);
      }
      // An error may follow the last row that came.
      statement.getMoreResults();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  @Override
  public JDBCType typeOf(String sql) throws IOException {
    try (PreparedStatement statement = prepare(sql, List.of(), 0);
        ResultSet result = statement.executeQuery()) {
      return JDBCType.valueOf(result.getMetaData().getColumnType(1));
    } catch (IllegalArgumentException ofSqlServerAlone) {
      return JDBCType.OTHER;
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  private PreparedStatement prepare(String sql, List<?> values, int mostRows) throws SQLException {
    connection.setAutoCommit(false);
    PreparedStatement statement = connection.prepareStatement(sql);
    statement.setMaxRows(mostRows);
    for (int at = 0; at < values.size(); at++) {
      statement.setObject(at + 1, values.get(at));
    }
    return statement;
  }

  /**
   * A time has a T in it, since as a watermark that is the one form which each login's language
   * reads alike.
   */
  private static JsonNode value(ResultSet row, int column, int type) throws SQLException {
    return switch (type) {
      case Types.TIMESTAMP ->
          time(row.getObject(column, LocalDateTime.class), DateTimeFormatter.ISO_LOCAL_DATE_TIME);
      case microsoft.sql.Types.DATETIMEOFFSET ->
          time(row.getObject(column, OffsetDateTime.class), DateTimeFormatter.ISO_OFFSET_DATE_TIME);
      case Types.DATE ->
          time(row.getObject(column, LocalDate.class), DateTimeFormatter.ISO_LOCAL_DATE);
      case Types.TIME ->
          time(row.getObject(column, LocalTime.class), DateTimeFormatter.ISO_LOCAL_TIME);
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY ->
          orNull(
              row.getBytes(column),
              bytes -> TextNode.valueOf("0x" + HexFormat.of().withUpperCase().formatHex(bytes)));
      case Types.BIT,
          Types.TINYINT,
          Types.SMALLINT,
          Types.INTEGER,
          Types.BIGINT,
          Types.DECIMAL,
          Types.NUMERIC,
          Types.REAL,
          Types.DOUBLE ->
          orNull(row.getString(column), number -> DecimalNode.valueOf(new BigDecimal(number)));
      default -> orNull(row.getString(column), TextNode::valueOf);
    };
  }

  private static JsonNode time(@Nullable TemporalAccessor time, DateTimeFormatter format) {
    return orNull(time, some -> TextNode.valueOf(format.format(some)));
  }

  private static <T> JsonNode orNull(@Nullable T value, Function<T, JsonNode> node) {
    return Optional.ofNullable(value).map(node).orElse(NullNode.instance);
  }

  private IOException failure(SQLException e) {
    SQLServerError error = e instanceof SQLServerException own ? own.getSQLServerError() : null;
    return SqlSession.failure(
        server,
        Causes.of(e).replaceFirst(" ?ClientConnectionId:\\S+", ""),
        HttpClients.distrusted(e)
            || (error != null
                && error.getErrorSeverity() <= USERS_SEVERITY
                && !PASSING.contains(error.getErrorNumber())));
  }

  @Override
  public void close() throws IOException {
    try (Connection open = connection) {
      if (!open.isClosed() && !open.getAutoCommit()) {
        open.rollback();
      }
    } catch (SQLException e) {
      throw failure(e);
    }
  }
}
