package dev.sluice.gateway.ledger;

import org.jspecify.annotations.Nullable;

/**
 * What users ask of a running import. Any gateway records it, and the one that runs the import
 * follows.
 */
public final class Controls {
  private final Database database;

  Controls(Database database) {
    this.database = database;
  }

  /** Each returns false if the import has ended. */
  public boolean pause(long id) {
    return database
            .sql
            .run("update imports set paused = true where id = $1 and finished_at is null", id)
            .rowCount()
        > 0;
  }

  public boolean resume(long id, String gateway) {
    return change(id, gateway, null);
  }

  public boolean cancel(long id, String gateway, String user) {
    return change(id, gateway, "It was cancelled by " + user + ".");
  }

  /** The gateway that is asked takes the import, if no other has it. */
  private boolean change(long id, String gateway, @Nullable String cancelled) {
    return database
            .sql
            .run(
                """
        update imports set paused = false, cancelled = cancelled or $3::text is not null, error = coalesce(error, $3),
          lease_owner = case when lease_until < now() then $2 else lease_owner end
        where id = $1 and finished_at is null
        """,
                id,
                gateway,
                cancelled)
            .rowCount()
        > 0;
  }
}
