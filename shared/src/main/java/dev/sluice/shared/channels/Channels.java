package dev.sluice.shared.channels;

import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.BatchResult;
import dev.sluice.shared.applying.Intent;
import dev.sluice.shared.applying.KeptImage;
import dev.sluice.shared.applying.Notice;
import dev.sluice.shared.applying.Permit;
import dev.sluice.shared.applying.PermitReturned;
import dev.sluice.shared.applying.PermitWanted;
import dev.sluice.shared.applying.Siblings;
import dev.sluice.shared.applying.SiblingsWanted;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Channel;
import dev.sluice.shared.schema.SchemaWanted;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.staging.ColumnValues;
import dev.sluice.shared.staging.FileFound;
import dev.sluice.shared.staging.FileWanted;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.LookupTable;
import dev.sluice.shared.staging.MatchWanted;
import dev.sluice.shared.staging.Matches;
import dev.sluice.shared.staging.Parsed;
import dev.sluice.shared.staging.Retrieval;
import dev.sluice.shared.staging.RowBatch;
import dev.sluice.shared.staging.Sampled;
import dev.sluice.shared.staging.StagingJob;
import dev.sluice.shared.staging.TableReading;
import dev.sluice.shared.staging.TableWanted;
import dev.sluice.shared.staging.Trial;
import dev.sluice.shared.staging.ValueCounts;
import dev.sluice.shared.staging.ValuesWanted;
import dev.sluice.shared.stores.Diagnosis;
import dev.sluice.shared.stores.Explanation;
import dev.sluice.shared.stores.ExportPage;
import dev.sluice.shared.stores.ExportWanted;
import dev.sluice.shared.stores.SealedStore;
import dev.sluice.shared.stores.SealedStores;

/** Every channel on the bus. */
public final class Channels {
  /** Parser or exchange to retrieval: stream a source or an image. */
  public static final Channel<Retrieval, Boolean> RETRIEVE =
      new Channel<>("retrieve", Retrieval.class, Boolean.class);

  /** Retrieval to any node: stream a file of its import folder. False if it has none. */
  public static final Channel<FileWanted, Boolean> FILE =
      new Channel<>("file", FileWanted.class, Boolean.class);

  /** Retrieval to a gateway: stream an upload from the ledger. False if there is none. */
  public static final Channel<FileWanted, Boolean> UPLOAD =
      new Channel<>("upload", FileWanted.class, Boolean.class);

  /** A node that holds a file to the gateway. Throws an ImportFault if it is another's. */
  public static final Channel<FileFound, Boolean> MAY_READ =
      new Channel<>("may-read", FileFound.class, Boolean.class);

  /** Gateway to parser: read a source to its end. */
  public static final Channel<StagingJob, Parsed> PARSE =
      new Channel<>("parse", StagingJob.class, Parsed.class);

  /**
   * Parser to gateway: the source is a file of failed rows. True if the request has changed, so
   * that it must be read anew.
   */
  public static final Channel<RowBatch, Boolean> RETURNED =
      new Channel<>("returned", RowBatch.class, Boolean.class);

  /** Parser to converter. The answer comes once the items are in the ledger. */
  public static final Channel<RowBatch, Boolean> CONVERT =
      new Channel<>("convert", RowBatch.class, Boolean.class);

  /** Gateway to converter: rows that are sent again. */
  public static final Channel<RowBatch, ItemBatch> RECONVERT =
      new Channel<>("reconvert", RowBatch.class, ItemBatch.class);

  /** Gateway to parser: read a source's first rows. */
  public static final Channel<StagingJob, Sampled> SAMPLE =
      new Channel<>("sample", StagingJob.class, Sampled.class);

  /** Gateway to converter: show what a request makes of some rows. */
  public static final Channel<RowBatch, Trial> TRY =
      new Channel<>("try", RowBatch.class, Trial.class);

  /** Gateway to parser: read a source to its end, for the values of one column. */
  public static final Channel<ValuesWanted, ColumnValues> LIST_VALUES =
      new Channel<>("list-values", ValuesWanted.class, ColumnValues.class);

  /** Parser to converter: count those values in some rows. */
  public static final Channel<ValuesWanted.Rows, ValueCounts> COUNT_VALUES =
      new Channel<>("count-values", ValuesWanted.Rows.class, ValueCounts.class);

  /** Parser to converter: compare the counted values with the store's. */
  public static final Channel<ValuesWanted.Counted, ColumnValues> MATCH_VALUES =
      new Channel<>("match-values", ValuesWanted.Counted.class, ColumnValues.class);

  /**
   * Parser to gateway: the header of a source whose type is to be told. True if a preset fits, so
   * that it must be read anew.
   */
  public static final Channel<RowBatch, Boolean> RECOGNISE =
      new Channel<>("recognise", RowBatch.class, Boolean.class);

  /** Converter to gateway, which has a parser read each table once an import. */
  public static final Channel<TableWanted, LookupTable> TABLE =
      new Channel<>("table", TableWanted.class, LookupTable.class);

  /** Gateway to parser. */
  public static final Channel<TableReading, LookupTable> READ_TABLE =
      new Channel<>("read-table", TableReading.class, LookupTable.class);

  /** Converter to gateway: find some rows' products by another attribute than the SKU. */
  public static final Channel<MatchWanted, Matches> MATCH =
      new Channel<>("match", MatchWanted.class, Matches.class);

  /** Gateway to exchange: the same. */
  public static final Channel<MatchWanted, Matches> FIND =
      new Channel<>("find", MatchWanted.class, Matches.class);

  /** Gateway to exchange: check the store with this name. */
  public static final Channel<String, Diagnosis> EXAMINE =
      new Channel<>("examine", String.class, Diagnosis.class);

  /** Gateway to exchange: check a store that is not saved. */
  public static final Channel<SealedStore, Diagnosis> EXAMINE_TYPED =
      new Channel<>("examine-typed", SealedStore.class, Diagnosis.class);

  /** Gateway to exchange: fetch the stores from the gateway with this id. Gives their revision. */
  public static final Channel<String, String> REFRESH_STORES =
      new Channel<>("refresh-stores", String.class, String.class);

  /** Exchange to gateway: the stores that were set up over the API. */
  public static final Channel<Boolean, SealedStores> TYPED_STORES =
      new Channel<>("typed-stores", Boolean.class, SealedStores.class);

  /** Gateway to exchange: tell whether shoppers can find and buy a product. */
  public static final Channel<Explanation.Wanted, Explanation.Found> EXPLAIN =
      new Channel<>("explain", Explanation.Wanted.class, Explanation.Found.class);

  /** Gateway to exchange: read a page of a store's data. */
  public static final Channel<ExportWanted, ExportPage> EXPORT =
      new Channel<>("export", ExportWanted.class, ExportPage.class);

  /** Converter to gateway. */
  public static final Channel<ItemBatch, Boolean> STAGE =
      new Channel<>("stage", ItemBatch.class, Boolean.class);

  /** Any worker to the gateway, which asks an exchange node once an import. */
  public static final Channel<SchemaWanted, String> SCHEMA =
      new Channel<>("schema", SchemaWanted.class, String.class);

  /** Gateway to exchange: read a part of the store's schema. */
  public static final Channel<SchemaWanted, String> DESCRIBE =
      new Channel<>("describe", SchemaWanted.class, String.class);

  /** Gateway to exchange: write a batch. */
  public static final Channel<Batch, BatchResult> APPLY =
      new Channel<>("apply", Batch.class, BatchResult.class);

  /** Exchange to gateway: wait for room under the store's limits. */
  public static final Channel<PermitWanted, Permit> PERMIT =
      new Channel<>("permit", PermitWanted.class, Permit.class);

  /** Exchange to gateway. */
  public static final Channel<PermitReturned, Boolean> RELEASE =
      new Channel<>("release", PermitReturned.class, Boolean.class);

  /** Exchange to gateway: record what is about to be written. */
  public static final Channel<Intent, Boolean> INTEND =
      new Channel<>("intend", Intent.class, Boolean.class);

  /** Exchange to gateway. */
  public static final Channel<KeptImage, Boolean> KEEP =
      new Channel<>("keep", KeptImage.class, Boolean.class);

  /** Exchange to gateway: something for the import's status. */
  public static final Channel<Notice, Boolean> NOTICE =
      new Channel<>("notice", Notice.class, Boolean.class);

  /** Exchange to gateway: how the import's rows for some other keys stand. */
  public static final Channel<SiblingsWanted, Siblings> SIBLINGS =
      new Channel<>("siblings", SiblingsWanted.class, Siblings.class);

  private Channels() {}

  /** An import's schema, as its gateway hands it out. */
  public static StoreSchema schema(ImportRef ref, Bus bus) {
    return new StoreSchema(part -> bus.call(ref.gateway(), SCHEMA, new SchemaWanted(ref, part)));
  }
}
