package dev.sluice.gateway.ledger;

import dev.sluice.gateway.people.Bearer;
import dev.sluice.gateway.people.Rights;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The tokens that admins have made for programs. Only their hashes are kept. */
public final class IssuedTokens {
  public record Issued(
      String name,
      Rights rights,
      OffsetDateTime createdAt,
      String createdBy,
      @Nullable OffsetDateTime lastUsed) {}

  private final Database database;

  IssuedTokens(Database database) {
    this.database = database;
  }

  public List<Issued> all() {
    return database.sql.list(
        row ->
            new Issued(
                row.getString("name"),
                Accounts.rights(row),
                row.getOffsetDateTime("created_at"),
                row.getString("created_by"),
                row.getOffsetDateTime("last_used")),
        "select * from tokens order by name");
  }

  /** Empty if the name is taken. */
  public Optional<Bearer> issue(String name, Rights rights, String by) {
    Bearer token = Bearer.random();
    return database
        .sql
        .one(
            "insert into tokens (name, hash, role, stores, created_by) values ($1, $2, $3, $4, $5) on conflict do nothing returning id",
            name,
            token.hash(),
            rights.role().toString(),
            rights.stores().toArray(String[]::new),
            by)
        .map(row -> token);
  }

  public Optional<String> hashOf(String name) {
    return database
        .sql
        .one("select hash from tokens where name = $1", name)
        .map(row -> row.getString(0));
  }

  /** Returns whether there was one. */
  public boolean revoke(String name) {
    return database.sql.run("delete from tokens where name = $1", name).rowCount() > 0;
  }
}
