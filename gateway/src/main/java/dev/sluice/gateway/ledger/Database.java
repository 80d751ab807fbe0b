package dev.sluice.gateway.ledger;

import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.settings.BadSettings;
import io.vertx.core.Vertx;
import io.vertx.core.net.ClientSSLOptions;
import io.vertx.pgclient.PgBuilder;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.Transaction;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/** The ledger's connection to Postgres. */
public final class Database {
  private static final int CONNECTIONS = 12;

  /**
   * Every query here goes by an index, and statistics lag behind a fresh import. A frozen gateway
   * must not keep its locks from the one that takes over.
   */
  private static final Map<String, String> SESSION =
      Map.of(
          "enable_seqscan",
          "off",
          "enable_hashjoin",
          "off",
          "enable_mergejoin",
          "off",
          "enable_bitmapscan",
          "off",
          "jit",
          "off",
          "idle_in_transaction_session_timeout",
          "8s",
          "application_name",
          "sluice");

  private final Pool pool;
  final Sql sql;

  private Database(Pool pool) {
    this.pool = pool;
    this.sql = new Sql(pool);
  }

  /** Brings the tables up to date, and connects. Blocks, and throws {@link BadSettings}. */
  public static Database open(Vertx vertx, String url) {
    PgConnectOptions options;
    try {
      options = PgConnectOptions.fromUri(url);
    } catch (IllegalArgumentException e) {
      throw new BadSettings(
          "SLUICE_DATABASE_URL must look like postgresql://user:password@host:5432/database.");
    }
    migrate(options);
    SESSION.forEach(options::addProperty);
    if (options.getSslMode() != SslMode.DISABLE) {
      // As in libpq, only the verify modes check the certificate.
      boolean verify =
          options.getSslMode() == SslMode.VERIFY_CA || options.getSslMode() == SslMode.VERIFY_FULL;
      options.setSslOptions(
          new ClientSSLOptions()
              .setTrustAll(!verify)
              .setHostnameVerificationAlgorithm(
                  options.getSslMode() == SslMode.VERIFY_FULL ? "HTTPS" : ""));
    }
    return new Database(
        PgBuilder.pool()
            .using(vertx)
            .connectingTo(
                options.setCachePreparedStatements(true).setPreparedStatementCacheSqlLimit(8192))
            .with(new io.vertx.sqlclient.PoolOptions().setMaxSize(CONNECTIONS))
            .build());
  }

  private static void migrate(PgConnectOptions options) {
    String jdbc =
        "jdbc:postgresql://"
            + options.getHost()
            + ":"
            + options.getPort()
            + "/"
            + StoreCall.encode(options.getDatabase())
            + "?sslmode="
            + options.getSslMode().value
            + "&sslfactory="
            + (options.getSslMode().value.startsWith("verify")
                ? "org.postgresql.ssl.DefaultJavaSSLFactory"
                : "org.postgresql.ssl.NonValidatingFactory");
    try {
      Flyway.configure(Database.class.getClassLoader())
          .dataSource(jdbc, options.getUser(), options.getPassword())
          .locations("classpath:ledger")
          .table("sluice_migrations")
          .baselineOnMigrate(true)
          .baselineVersion("0")
          .ignoreMigrationPatterns(new String[0])
          .connectRetries(4)
          .load()
          .migrate();
    } catch (FlywayException e) {
      throw new BadSettings(
          "The ledger's database at "
              + options.getHost()
              + ":"
              + options.getPort()
              + " cannot be used: "
              + Causes.of(e)
              + " Check SLUICE_DATABASE_URL, and that this Sluice is no older than the ledger.");
    }
  }

  <T> T transaction(Function<Sql, T> work) {
    SqlConnection connection = Sql.await(pool.getConnection());
    try {
      Transaction transaction = Sql.await(connection.begin());
      T result;
      try {
        result = work.apply(new Sql(connection));
      } catch (RuntimeException e) {
        Sql.await(transaction.rollback().otherwiseEmpty());
        throw e;
      }
      Sql.await(transaction.commit());
      return result;
    } finally {
      connection.close();
    }
  }

  void inTransaction(Consumer<Sql> work) {
    transaction(
        within -> {
          work.accept(within);
          return true;
        });
  }

  /** Throws a HandedBack unless the database answers. */
  public void check() {
    sql.run("select 1");
  }
}
