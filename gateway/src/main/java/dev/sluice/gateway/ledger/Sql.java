package dev.sluice.gateway.ledger;

import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.HandedBack;
import io.vertx.core.Future;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.SqlClient;
import io.vertx.sqlclient.Tuple;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Runs statements, alone or within a transaction. A ledger that is out of reach is a HandedBack.
 */
final class Sql {
  /**
   * Lost or refused connections, shutdowns, want of resources, deadlocks and timed-out
   * transactions.
   */
  private static final Pattern PASSING_STATE = Pattern.compile("(08|57|55000|53|40|25P03).*");

  private final SqlClient client;

  Sql(SqlClient client) {
    this.client = client;
  }

  RowSet<Row> run(String statement, @Nullable Object... values) {
    return await(client.preparedQuery(statement).execute(Tuple.from(values)));
  }

  <T> List<T> list(Function<Row, T> read, String statement, @Nullable Object... values) {
    return run(statement, values).stream().map(read).toList();
  }

  Optional<Row> one(String statement, @Nullable Object... values) {
    return run(statement, values).stream().findFirst();
  }

  static <T> T await(Future<T> future) {
    try {
      return Threads.await(future);
    } catch (RuntimeException e) {
      if (e instanceof PgException refusal
          && !PASSING_STATE.matcher(refusal.getSqlState()).matches()) {
        throw new IllegalStateException(
            "The ledger refused a statement: " + refusal.getErrorMessage(), e);
      }
      throw new HandedBack("The ledger's database is out of reach: " + Causes.of(e));
    }
  }

  /** Postgres holds no zero character. */
  static @Nullable String text(@Nullable String text) {
    return text == null ? null : text.replace('\0', '\ufffd');
  }

  /** A statement's values, of which the first is an id. */
  static @Nullable Object[] values(long id, @Nullable Object... more) {
    List<@Nullable Object> all = new ArrayList<>(Arrays.asList(more));
    all.add(0, id);
    return all.toArray();
  }
}
