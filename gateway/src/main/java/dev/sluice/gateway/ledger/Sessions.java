package dev.sluice.gateway.ledger;

import static java.util.stream.Collectors.toMap;

import dev.sluice.gateway.people.Bearer;
import dev.sluice.gateway.people.Caller;
import dev.sluice.gateway.people.Rights;
import io.vertx.sqlclient.Row;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Keeps the sessions of accounts, and tells whose a session or an issued token is. No gateway
 * remembers the answer, so a change holds on all of them at once.
 */
public final class Sessions {
  private static final String OLDEST = "now() - interval '7 days'";
  private static final String CALLERS =
      """
      select hash, a.id, '%s' || name as name, role, stores, last_used < now() - interval '1 minute' as stale
        from sessions s join accounts a on a.id = account_id
        where hash = any ($1) and s.created_at > %s and last_used > now() - interval '12 hours'
      union all
      select hash, id, name, role, stores, coalesce(last_used < now() - interval '1 minute', true) from tokens where hash = any ($1)
      """
          .formatted(Caller.ACCOUNT, OLDEST);

  private final Database database;

  Sessions(Database database) {
    this.database = database;
  }

  /** Empty if the account has gone, or got another password, since it was read. */
  public Optional<Bearer> begin(Accounts.Account account) {
    database.sql.run("delete from sessions where created_at < " + OLDEST);
    Bearer token = Bearer.random();
    return database
        .sql
        .one(
            """
            with signed as (update accounts set last_sign_in = now() where id = $1 and password_hash = $2 returning id)
            insert into sessions (hash, account_id) select $3, id from signed returning hash
            """,
            account.id(),
            account.passwordHash(),
            token.hash())
        .map(row -> token);
  }

  public void end(Caller.Proof proof) {
    database.sql.run("delete from sessions where hash = $1", proof.hash());
  }

  /** Counts as a use, which is written down once a minute at most. */
  public Optional<Caller> use(Bearer token) {
    Optional<Row> found = database.sql.one(CALLERS, (Object) new String[] {token.hash()});
    if (found.filter(row -> row.getBoolean("stale")).isPresent()) {
      database.sql.run(
          "with touched as (update sessions set last_used = now() where hash = $1) update tokens set last_used = now() where hash = $1",
          token.hash());
    }
    return found.map(Sessions::caller);
  }

  /** Of some tokens' hashes, those that still hold, each with its caller as it is now. */
  public Map<String, Caller> holding(Set<String> hashes) {
    return hashes.isEmpty()
        ? Map.of()
        : database.sql.run(CALLERS, (Object) hashes.toArray(String[]::new)).stream()
            .collect(toMap(row -> row.getString("hash"), Sessions::caller));
  }

  private static Caller caller(Row row) {
    Rights rights = Accounts.rights(row);
    return new Caller(
        row.getString("name"),
        rights.role(),
        rights.stores(),
        new Caller.Proof(row.getLong("id"), row.getString("hash")));
  }
}
