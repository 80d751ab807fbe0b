package dev.sluice.gateway.ledger;

import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.Format;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/**
 * Sources that are kept to be imported later. Their bytes, and those of their pieces, are uploads.
 */
public final class StoredSources {
  private static final String SELECT =
      """
      select * from (select sources.id, uuid, user_id, source_type, source_type as import_type, format, sources.filename, pieces_count, data_hash, error, size, sha256, sources.created_at,
        to_char(sources.created_at at time zone 'UTC', 'YYYY-MM-DD HH24:MI:SS') as created,
        case when sources.filename is not null then 'completed' when error is not null then 'failed' else 'uploaded' end as status
      from sources left join uploads using (filename)) s
      """;

  /** A source, whole or not. The filename is null until it is whole. */
  public record Stored(
      long id,
      String uuid,
      String user,
      String type,
      Format format,
      String status,
      @Nullable String filename,
      @Nullable Long size,
      @Nullable String sha256,
      @Nullable Integer piecesCount,
      @Nullable String dataHash,
      @Nullable String error,
      String createdAt) {}

  /** A source as it is first recorded. */
  public record NewSource(
      String uuid,
      String user,
      String type,
      Format format,
      @Nullable String filename,
      @Nullable Integer piecesCount,
      @Nullable String dataHash) {}

  private final Database database;

  StoredSources(Database database) {
    this.database = database;
  }

  /**
   * Returns the source that has the uuid, which may be an earlier one. One that had failed starts
   * anew.
   */
  public Stored create(NewSource source) {
    database.sql.run(
        """
        insert into sources (uuid, user_id, source_type, format, filename, pieces_count, data_hash) values ($1, $2, $3, $4, $5, $6, $7)
        on conflict (uuid) do update set format = $4, filename = $5, pieces_count = $6, data_hash = $7, error = null where sources.error is not null and sources.user_id = $2
        """,
        source.uuid(),
        source.user(),
        source.type(),
        Wire.toJson(source.format()),
        source.filename(),
        source.piecesCount(),
        source.dataHash());
    return find(source.uuid()).orElseThrow();
  }

  public Optional<Stored> find(String uuid) {
    return database.sql.list(StoredSources::read, SELECT + "where uuid = $1", uuid).stream()
        .findFirst();
  }

  /** By its uuid, or by its filename as a local_file has it. */
  public Optional<Stored> named(String name) {
    return database
        .sql
        .list(
            StoredSources::read,
            SELECT + "where uuid = $1 or filename = $2",
            Sql.text(name),
            Sql.text(Strings.CS.removeStart(name, "var/import/")))
        .stream()
        .findFirst();
  }

  /**
   * The same for a lookup's table, which a feed may need for longer than retention keeps sources.
   */
  public Optional<Stored> table(String name) {
    Optional<Stored> source = named(name);
    source.ifPresent(
        found ->
            database.sql.run(
                "update sources set is_table = true where id = $1 and not is_table and not single_use",
                found.id()));
    return source;
  }

  public List<Stored> search(SourceQuery query) {
    return database.sql.list(
        StoredSources::read,
        SELECT
            + "where "
            + query.condition()
            + " order by "
            + query.order()
            + " offset "
            + query.skip()
            + " limit "
            + query.size(),
        query.values().toArray());
  }

  public long count(SourceQuery query) {
    return database
        .sql
        .one(
            "select count(*) from (" + SELECT + "where " + query.condition() + ") found",
            query.values().toArray())
        .orElseThrow()
        .getLong(0);
  }

  public void markSingleUse(long id) {
    database.sql.run("update sources set single_use = true where id = $1", id);
  }

  public void setFormat(long id, Format format) {
    database.sql.run("update sources set format = $2 where id = $1", id, Wire.toJson(format));
  }

  /** Returns false, and deletes nothing, while an import that has not ended names it. */
  public boolean delete(Stored source) {
    return database.transaction(
        sql -> {
          if (sql.one(
                  "select 1 from imports where finished_at is null and strpos(request, $1) > 0",
                  source.filename())
              .isPresent()) {
            return false;
          }
          dropPieces(sql, source.id());
          sql.run("delete from sources where id = $1", source.id());
          sql.run("delete from uploads where filename = $1", source.filename());
          return true;
        });
  }

  /**
   * A piece that comes again takes the place of the first. One that comes after the end is dropped.
   */
  public void addPiece(long id, int number, String filename) {
    database.inTransaction(
        sql -> {
          if (sql.one(
                  "select 1 from sources where id = $1 and filename is null for no key update", id)
              .isEmpty()) {
            sql.run("delete from uploads where filename = $1", filename);
          } else if (sql.one(
                  "select 1 from source_pieces p join uploads old using (filename) join uploads new on new.filename = $3 and new.sha256 = old.sha256 where source_id = $1 and number = $2",
                  id,
                  number,
                  filename)
              .isPresent()) {
            sql.run("delete from uploads where filename = $1", filename);
          } else {
            sql.run(
                "delete from uploads where filename = (select filename from source_pieces where source_id = $1 and number = $2)",
                id,
                number);
            sql.run("insert into source_pieces values ($1, $2, $3)", id, number, filename);
          }
        });
  }

  /** The upload of each piece that is in, by its number. */
  public SortedMap<Integer, String> pieces(long id) {
    SortedMap<Integer, String> pieces = new TreeMap<>();
    database
        .sql
        .run("select number, filename from source_pieces where source_id = $1", id)
        .forEach(row -> pieces.put(row.getInteger(0), row.getString(1)));
    return pieces;
  }

  /**
   * Ends a source in pieces with its whole file, or with why there is none. Returns false if it had
   * ended.
   */
  public boolean conclude(long id, @Nullable String filename, @Nullable String error) {
    return database.transaction(
        sql -> {
          boolean first =
              sql.run(
                          "update sources set filename = $2, error = $3 where id = $1 and filename is null",
                          id,
                          filename,
                          error)
                      .rowCount()
                  > 0;
          dropPieces(sql, id);
          return first;
        });
  }

  private static void dropPieces(Sql sql, long id) {
    sql.run(
        "delete from uploads where filename in (select filename from source_pieces where source_id = $1)",
        id);
  }

  private static Stored read(Row row) {
    return new Stored(
        row.getLong("id"),
        row.getString("uuid"),
        row.getString("user_id"),
        row.getString("source_type"),
        Wire.fromJson(row.getString("format"), Format.class),
        row.getString("status"),
        row.getString("filename"),
        row.getLong("size"),
        row.getString("sha256"),
        row.getInteger("pieces_count"),
        row.getString("data_hash"),
        row.getString("error"),
        Statuses.time(row.getOffsetDateTime("created_at")));
  }
}
