package dev.sluice.gateway.ledger;

import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.settings.BadSettings;
import dev.sluice.shared.settings.Trust;
import io.vertx.core.Vertx;
import io.vertx.core.net.ClientSSLOptions;
import io.vertx.core.net.NetClientOptions;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.core.net.TrustOptions;
import io.vertx.pgclient.ChannelBinding;
import io.vertx.pgclient.PgBuilder;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import io.vertx.pgclient.SslNegotiation;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.Transaction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/** The ledger's connection to Postgres. */
public final class Database {
  private static final int CHECK_SECONDS = 5;

  /**
   * Every query here goes by an index, and statistics lag behind a fresh import. A frozen gateway
   * must not keep its locks from the one that takes over. They are set by a statement, since a
   * pooler refuses them at the login.
   */
  private static final String SESSION =
      "set enable_seqscan = off; set enable_hashjoin = off; set enable_mergejoin = off; set enable_bitmapscan = off; set jit = off; set idle_in_transaction_session_timeout = '8s'";

  private final Pool pool;
  final Sql sql;

  private Database(Pool pool) {
    this.pool = pool;
    this.sql = new Sql(pool);
  }

  /**
   * Connects to a ledger whose tables are up to date. Returns once a query has gone through, or
   * throws {@link BadSettings}.
   */
  public static Database open(Vertx vertx, DatabaseUrl url, int connections) {
    Database database =
        new Database(
            PgBuilder.pool()
                .using(vertx)
                .connectingTo(options(url))
                .with(new io.vertx.sqlclient.PoolOptions().setMaxSize(connections))
                .with(
                    new NetClientOptions()
                        .setConnectTimeout(url.timeoutSeconds() * 1000)
                        .setTcpKeepAlive(true))
                .withConnectHandler(
                    connection ->
                        connection.query(SESSION).execute().onComplete(done -> connection.close()))
                .build());
    try {
      database.sql.run("select from imports limit 1");
      return database;
    } catch (HandedBack | IllegalStateException e) {
      throw Schema.unusable(url, e);
    }
  }

  private static PgConnectOptions options(DatabaseUrl url) {
    boolean verify = url.sslMode().startsWith("verify");
    ClientSSLOptions tls =
        new ClientSSLOptions()
            .setTrustAll(!verify)
            .setHostnameVerificationAlgorithm(url.sslMode().equals("verify-full") ? "HTTPS" : "");
    if (verify) {
      tls.setTrustOptions(
          url.file("sslrootcert")
              .<TrustOptions>map(file -> new PemTrustOptions().addCertPath(file.toString()))
              .orElseGet(() -> TrustOptions.wrap(Trust.managers(List.of()))));
    }
    url.file("sslcert")
        .ifPresent(
            file ->
                tls.setKeyCertOptions(
                    new PemKeyCertOptions()
                        .setCertPath(file.toString())
                        .setKeyPath(url.file("sslkey").orElseThrow().toString())));
    // The client's own defaults hold one that a stock PgBouncer refuses.
    Map<String, String> login =
        new HashMap<>(
            Map.of(
                "application_name",
                url.application(),
                "client_encoding",
                "utf8",
                "DateStyle",
                "ISO"));
    if (!url.options().isEmpty()) {
      login.put("options", url.options());
    }
    PgConnectOptions options =
        new PgConnectOptions()
            .setHost(url.host())
            .setPort(url.port())
            .setUser(url.user())
            .setPassword(url.password())
            .setDatabase(url.database())
            .setSslMode(SslMode.of(url.sslMode()))
            .setSslOptions(tls)
            .setProperties(login)
            .setCachePreparedStatements(true)
            .setPreparedStatementCacheSqlLimit(8192);
    url.get("channel_binding").map(ChannelBinding::of).ifPresent(options::setChannelBinding);
    url.get("sslnegotiation").map(SslNegotiation::of).ifPresent(options::setSslNegotiation);
    return options;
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
    Sql.await(pool.query("select 1").execute().timeout(CHECK_SECONDS, TimeUnit.SECONDS));
  }
}
