package dev.sluice.gateway.ledger;

import dev.sluice.shared.applying.Permit;
import dev.sluice.shared.applying.PermitReturned;
import dev.sluice.shared.applying.PermitWanted;
import dev.sluice.shared.applying.Ticket;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.settings.StoreLimits;
import dev.sluice.shared.staging.ImportRef;
import io.vertx.sqlclient.Row;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is in use of each store's limits, across all gateways. */
public final class Permits {
  /** Calls reach the store a little later than they are allowed, and not all by the same delay. */
  private static final double MARGIN_SECONDS = 0.15;

  private static final double LONGEST_WAIT_WHEN_STOPPED = 5;

  /**
   * A permit, or else how long a rate or a pause holds it back. Zero is until another is returned.
   */
  public record Answer(@Nullable Permit permit, Duration delay) {}

  private final Database database;

  Permits(Database database) {
    this.database = database;
  }

  /** Throws a HandedBack if the ticket is that of an earlier attempt. */
  public Answer take(String address, PermitWanted wanted) {
    Ticket ticket = wanted.ticket();
    StoreLimits limits = wanted.limits();
    Long batch = ticket.batch() == 0 ? null : ticket.batch();
    String kind = wanted.kind().name();
    return database.transaction(
        sql -> {
          // The store's row is the lock. A permit that a crash of Postgres forgets is cleared with
          // its attempt anyway.
          Row store =
              sql.one(
                      """
          insert into stores (address) values ($1) on conflict (address) do update set address = $1
          returning calls, extract(epoch from paused_until - clock_timestamp())::float8, set_config('synchronous_commit', 'off', true)
          """,
                      address)
                  .orElseThrow();
          Row state =
              Leases.held(
                      sql.run(
                          """
          select (select coalesce(sum(amount), 0) from permits where address = $5 and kind = $6), error is not null, paused
          from imports where id = $1 and lease = $2 and finished_at is null
            and ($3::bigint is null or exists (select from batches where id = $3 and attempt = $4 for key share))
          """,
                          ticket.ref().id(),
                          ticket.ref().lease(),
                          batch,
                          ticket.attempt(),
                          address,
                          kind))
                  .iterator()
                  .next();
          long used = state.getLong(0);
          Permit.Halt halt =
              state.getBoolean(1)
                  ? Permit.Halt.STOPPED
                  : state.getBoolean(2) ? Permit.Halt.PAUSED : Permit.Halt.NONE;
          // A halted batch queues nothing more, so it need not wait for room.
          if (halt != Permit.Halt.NONE && wanted.kind() == PermitWanted.Kind.OPERATIONS) {
            return new Answer(new Permit(0, halt), Duration.ZERO);
          }
          int most =
              switch (wanted.kind()) {
                case CALL -> limits.callsAtOnce();
                case OPERATIONS -> limits.openOperations();
                case STRUCTURE -> 1;
              };
          double delay =
              wanted.kind() == PermitWanted.Kind.CALL
                  ? Math.max(store.getDouble(1), rateDelay(sql, address, store.getLong(0), limits))
                  : 0;
          if (halt == Permit.Halt.STOPPED && delay > LONGEST_WAIT_WHEN_STOPPED) {
            throw new HandedBack("The import has stopped.");
          }
          if (delay > 0 || (used > 0 && used + wanted.amount() > most)) {
            return new Answer(null, Duration.ofMillis((long) Math.ceil(Math.max(0, delay) * 1000)));
          }
          if (wanted.kind() == PermitWanted.Kind.CALL) {
            countCall(sql, address, limits);
          }

          long id =
              sql.one(
                      "insert into permits (address, kind, amount, import_id, batch_id) values ($1, $2, $3, $4, $5) returning id",
                      address,
                      kind,
                      wanted.amount(),
                      ticket.ref().id(),
                      batch)
                  .orElseThrow()
                  .getLong(0);
          return new Answer(new Permit(id, halt), Duration.ZERO);
        });
  }

  /** Returns false if the permit had been taken away. */
  public boolean release(PermitReturned returned) {
    if (returned.pauseMillis() > 0) {
      database.sql.run(
          "update stores set paused_until = greatest(paused_until, now() + $2 * interval '1 millisecond') where address = (select store_address from imports where id = $1)",
          returned.ref().id(),
          (double) returned.pauseMillis());
    }
    return database
            .sql
            .run(
                "delete from permits where id = $1 returning set_config('synchronous_commit', 'off', true)",
                returned.permit())
            .rowCount()
        > 0;
  }

  /**
   * Frees the room that an earlier attempt's operations took, which this attempt has waited out.
   */
  public void clearOperations(Ticket ticket) {
    database.sql.run(
        "delete from permits where batch_id = $1 and kind = 'OPERATIONS' and exists (select from batches where id = $1 and attempt = $2)",
        ticket.batch(),
        ticket.attempt());
  }

  /** Frees what an import's failed reads of the schema still hold. */
  public void clearOutsideBatches(ImportRef ref) {
    database.sql.run("delete from permits where import_id = $1 and batch_id is null", ref.id());
  }

  /** With n calls allowed in a span, the next may come one span after the nth last. */
  private static double rateDelay(Sql sql, String address, long calls, StoreLimits limits) {
    if (longestCount(limits) == 0) {
      return 0;
    }
    return sql.one(
            """
        select coalesce(max(seconds + $4 - extract(epoch from clock_timestamp() - made_at)), 0)::float8
        from unnest($3::int[], array[1, 60, 3600, 86400]) as rate (allowed, seconds)
        join calls on address = $1 and number = $2::bigint - allowed + 1 where allowed > 0
        """,
            address,
            calls,
            rates(limits).toArray(Integer[]::new),
            new BigDecimal(Double.toString(MARGIN_SECONDS)))
        .orElseThrow()
        .getDouble(0);
  }

  private static void countCall(Sql sql, String address, StoreLimits limits) {
    if (longestCount(limits) == 0) {
      return;
    }
    sql.run(
        """
        with counted as (update stores set calls = calls + 1 where address = $1 returning calls),
          forgotten as (delete from calls where address = $1 and number = (select calls from counted) - $2)
        insert into calls select $1, calls, clock_timestamp() from counted
        """,
        address,
        (long) longestCount(limits));
  }

  private static List<Integer> rates(StoreLimits limits) {
    return List.of(
        limits.callsPerSecond(),
        limits.callsPerMinute(),
        limits.callsPerHour(),
        limits.callsPerDay());
  }

  private static int longestCount(StoreLimits limits) {
    return Collections.max(rates(limits));
  }
}
