package dev.sluice.gateway.ledger;

import dev.sluice.shared.staging.ImportRef;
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

  /** Returns false unless the import was awaiting approval. */
  public boolean approve(long id, String gateway, String user) {
    return database
            .sql
            .run(
                """
    update imports set phase = 'applying', cleared = true, approved_by = $3, paused = false,
      lease_owner = case when lease_until < now() then $2 else lease_owner end
    where id = $1 and phase = 'awaiting_approval' and error is null
    """,
                id,
                gateway,
                user)
            .rowCount()
        > 0;
  }

  /** Records the guards that tripped, as JSON, and whether the import now waits for approval. */
  public void gate(ImportRef ref, String tripped, boolean holds) {
    Leases.held(
        database.sql.run(
            "update imports set tripped = case when $3 = '[]' and approved_by is not null then tripped else $3 end, cleared = not $4, report_due = report_due or $4, phase = case when $4 then 'awaiting_approval' else phase end where id = $1 and lease = $2",
            ref.id(),
            ref.lease(),
            tripped,
            holds));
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
