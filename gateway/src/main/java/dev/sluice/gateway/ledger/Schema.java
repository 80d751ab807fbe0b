package dev.sluice.gateway.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.settings.BadSettings;
import dev.sluice.shared.settings.Build;
import dev.sluice.shared.web.HttpClients;
import java.net.UnknownHostException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.postgresql.ds.PGSimpleDataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The ledger's tables, as they are reached before a gateway runs: by JDBC, which Flyway needs. */
public final class Schema {
  static final String NAME =
      "select md5(extract(epoch from min(installed_on)) || ' ' || (select oid from pg_database where datname = current_database())) from "
          + Migrations.TABLE;

  private static final Logger LOG = LoggerFactory.getLogger(Schema.class);
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  private final DatabaseUrl url;
  private final PGSimpleDataSource source = new PGSimpleDataSource();

  public Schema(DatabaseUrl url) {
    this(url, url.application());
  }

  Schema(DatabaseUrl url, String application) {
    this.url = url;
    source.setURL("jdbc:postgresql://" + url + "/" + StoreCall.encode(url.database()));
    source.setUser(url.user());
    source.setPassword(url.password());
    source.setApplicationName(application);
    source.setConnectTimeout(url.timeoutSeconds());
    source.setLoginTimeout(url.timeoutSeconds());
    source.setSslMode(url.sslMode());
    source.setSslfactory(DirectTls.class.getName());
    // A pooler that is yet to be looked at may know no prepared statements.
    source.setPrepareThreshold(0);
    url.file("sslrootcert").ifPresent(file -> source.setSslRootCert(file.toString()));
    url.file("sslcert").ifPresent(file -> source.setSslCert(file.toString()));
    url.file("sslkey").ifPresent(file -> source.setSslKey(file.toString()));
    url.get("sslnegotiation").ifPresent(source::setSslNegotiation);
    if (!url.options().isEmpty()) {
      source.setOptions(url.options());
    }
  }

  /**
   * Brings the tables up to date. Returns a name for the ledger, which a restored copy does not
   * share. Throws {@link BadSettings}.
   */
  public String migrate() {
    try (Connection connection = connect()) {
      requireSessions(connection);
      requireOneBuild(connection);
      migrations().migrateTo("latest");
      return ask(connection, NAME);
    } catch (SQLException e) {
      throw unusable(url, e);
    }
  }

  Migrations migrations() {
    return new Migrations(url, source);
  }

  /** A server that is starting beside this node gets a little time. */
  Connection connect() throws SQLException {
    Instant end =
        Instant.now()
            .plus(
                url.get("connect_timeout").isPresent()
                    ? Duration.ofSeconds(url.timeoutSeconds())
                    : PATIENCE);
    for (int tries = 1; ; tries++) {
      try {
        return source.getConnection();
      } catch (SQLException e) {
        boolean starting =
            "57P03".equals(e.getSQLState())
                || ExceptionUtils.hasCause(e, java.net.ConnectException.class)
                || ExceptionUtils.hasCause(e, UnknownHostException.class);
        if (!starting || Instant.now().isAfter(end)) {
          throw e;
        }
        if (tries == 1) {
          LOG.info("Waiting for the ledger's database at {}: {}", url, Causes.of(e));
        }
        Threads.pause(Duration.ofSeconds(1));
      }
    }
  }

  /**
   * A pooler that shares a server's connection between clients would lose the ledger's prepared
   * statements, and hand its settings to others. It shows when a second client takes the first
   * one's connection away.
   */
  private void requireSessions(Connection first) throws SQLException {
    String backend = "select pg_backend_pid()";
    try (Connection second = connect()) {
      String own = ask(first, backend);
      second.setAutoCommit(false);
      if (ask(second, backend).equals(own) || !ask(first, backend).equals(own)) {
        throw pooled("transaction");
      }
    } catch (SQLException e) {
      if (String.valueOf(e.getMessage()).contains("statement pooling")) {
        throw pooled("statement");
      }
      throw e;
    }
  }

  /** A gateway would pass over what it does not know in another version's imports. */
  private void requireOneBuild(Connection connection) throws SQLException {

    for (Instant end = Instant.now().plusSeconds(5);
        usedByGateway(connection, "sluice " + Build.ID);
        Threads.pause(Duration.ofMillis(500))) {
      if (Instant.now().isAfter(end)) {
        throw new BadSettings(
            "A gateway of another version of Sluice is using the ledger at "
                + url
                + ", and this one (build "
                + Build.ID
                + ") cannot work beside it. Stop that one first: its imports then go on here.");
      }
    }
  }

  /**
   * Whether a gateway runs whose name is not the given one. One that runs asks the ledger every
   * second.
   */
  static boolean usedByGateway(Connection connection, String but) throws SQLException {
    return !ask(
            connection,
            "select 1 from pg_stat_activity where datname = current_database() and application_name ~ '^sluice( [0-9a-f]+)?$' and application_name <> '"
                + but
                + "' and query_start > now() - interval '3 seconds'")
        .isEmpty();
  }

  private BadSettings pooled(String mode) {
    return new BadSettings(
        "The ledger's database at "
            + url
            + " is behind a pooler with pool_mode = "
            + mode
            + ", which Sluice cannot work through. Use pool_mode = session for its database, or Postgres's own port.");
  }

  static String ask(Connection connection, String query) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(query)) {
      return result.next() ? requireNonNullElse(result.getString(1), "") : "";
    }
  }

  static BadSettings unusable(DatabaseUrl url, Exception cause) {
    return new BadSettings(
        "The ledger's database at "
            + url
            + " cannot be used: "
            + StringUtils.stripEnd(Causes.of(cause), ".")
            + ". "
            + (HttpClients.distrusted(cause)
                ? "Name its authority's PEM file with sslrootcert in"
                : "Check")
            + " SLUICE_DATABASE_URL.");
  }
}
