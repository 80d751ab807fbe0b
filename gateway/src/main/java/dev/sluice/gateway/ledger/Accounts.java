package dev.sluice.gateway.ledger;

import dev.sluice.gateway.people.Caller;
import dev.sluice.gateway.people.Rights;
import io.vertx.sqlclient.Row;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The people who sign in. A name is found in any letter case. */
public final class Accounts {
  public record Account(
      long id,
      String name,
      Rights rights,
      String passwordHash,
      OffsetDateTime createdAt,
      @Nullable OffsetDateTime lastSignIn) {
    @Override
    public String toString() {
      return name;
    }
  }

  private final Database database;

  Accounts(Database database) {
    this.database = database;
  }

  public List<Account> all() {
    return database.sql.list(Accounts::account, "select * from accounts order by lower(name)");
  }

  public Optional<Account> named(String name) {
    return database
        .sql
        .one("select * from accounts where lower(name) = lower($1)", name)
        .map(Accounts::account);
  }

  /** Empty if the name is taken. */
  public Optional<Account> create(String name, Rights rights, String passwordHash) {
    return database
        .sql
        .one(
            "insert into accounts (name, role, stores, password_hash) values ($1, $2, $3, $4) on conflict do nothing returning *",
            name,
            rights.role().toString(),
            rights.stores().toArray(String[]::new),
            passwordHash)
        .map(Accounts::account);
  }

  /** Empty if it is gone. */
  public Optional<Account> setRights(long id, Rights rights) {
    return database
        .sql
        .one(
            "update accounts set role = $2, stores = $3 where id = $1 returning *",
            id,
            rights.role().toString(),
            rights.stores().toArray(String[]::new))
        .map(Accounts::account);
  }

  /** Ends the account's sessions, but for the one that asks. */
  public void setPassword(long id, String passwordHash, Caller asker) {
    Caller.Proof kept = asker.proof();
    database.inTransaction(
        sql -> {
          sql.run("update accounts set password_hash = $2 where id = $1", id, passwordHash);
          sql.run(
              "delete from sessions where account_id = $1 and hash <> $2",
              id,
              kept == null ? "" : kept.hash());
        });
  }

  public void delete(long id) {
    database.sql.run("delete from accounts where id = $1", id);
  }

  static Rights rights(Row row) {
    return new Rights(
        Caller.Role.named(row.getString("role")), List.of(row.getArrayOfStrings("stores")));
  }

  private static Account account(Row row) {
    return new Account(
        row.getLong("id"),
        row.getString("name"),
        rights(row),
        row.getString("password_hash"),
        row.getOffsetDateTime("created_at"),
        row.getOffsetDateTime("last_sign_in"));
  }
}
