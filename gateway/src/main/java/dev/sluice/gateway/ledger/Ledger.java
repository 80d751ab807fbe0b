package dev.sluice.gateway.ledger;

/**
 * The record of every import and row, by what it stores. It is the truth, and the bus is best
 * effort.
 */
public record Ledger(
    Database database,
    Imports imports,
    Leases leases,
    Statuses statuses,
    StagedRows stagedRows,
    Claims claims,
    Batches batches,
    RowLists rows,
    Permits permits,
    Uploads uploads,
    StoredSources sources,
    Controls controls,
    Retries retries,
    UnitChanges changes,
    FeedStates feeds,
    Deliveries deliveries,
    ShelvedFiles shelved,
    FeedSkus feedSkus,
    Outbox outbox,
    Pruning pruning,
    SecretCells secrets,
    Origins origins,
    Groups groups,
    KeptValues kept,
    Readers readers,
    LeftFiles left,
    Profiles profiles,
    ProfileUses profileUses) {
  public Ledger(Database database) {
    this(
        database,
        new Imports(database),
        new Leases(database),
        new Statuses(database),
        new StagedRows(database),
        new Claims(database),
        new Batches(database),
        new RowLists(database),
        new Permits(database),
        new Uploads(database),
        new StoredSources(database),
        new Controls(database),
        new Retries(database),
        new UnitChanges(database),
        new FeedStates(database),
        new Deliveries(database),
        new ShelvedFiles(database),
        new FeedSkus(database),
        new Outbox(database),
        new Pruning(database),
        new SecretCells(database),
        new Origins(database),
        new Groups(database),
        new KeptValues(database),
        new Readers(database),
        new LeftFiles(database),
        new Profiles(database),
        new ProfileUses(database));
  }
}
