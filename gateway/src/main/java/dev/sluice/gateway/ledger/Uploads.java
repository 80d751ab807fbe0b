package dev.sluice.gateway.ledger;

import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.text.Digests;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.Row;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.util.Enumeration;
import java.util.Optional;
import java.util.UUID;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.Strings;

/** Files kept in the ledger, where every node can read them. They pass through in chunks. */
public final class Uploads {
  private static final int CHUNK_BYTES = 512 * 1024;

  /** The filename is relative to the import folder, where an upload seems to lie. */
  public record Upload(String filename, String sha256) {}

  /** An upload to read. */
  public record Opened(Owner owner, InputStream bytes) {}

  private final Database database;

  Uploads(Database database) {
    this.database = database;
  }

  /** An upload that breaks off leaves nothing behind. */
  public Upload store(InputStream bytes, String extension, Owner owner) throws IOException {
    return storeAs(UUID.randomUUID() + "." + extension, bytes, owner);
  }

  /** Stores a file under a name, unless one of that name is there whole. */
  public synchronized void keep(String filename, byte[] bytes, Owner owner) {
    if (open(filename).isPresent()) {
      return;
    }
    delete(filename);
    try {
      storeAs(filename, new ByteArrayInputStream(bytes), owner);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Upload storeAs(String filename, InputStream bytes, Owner owner) throws IOException {
    MessageDigest digest = Digests.sha256();
    long id =
        database
            .sql
            .one(
                "insert into uploads (filename, owner_token, owner_store) values ($1, $2, $3) returning id",
                filename,
                owner.token(),
                owner.store())
            .orElseThrow()
            .getLong(0);
    try {
      long size = 0;
      int number = 0;
      for (byte[] chunk = bytes.readNBytes(CHUNK_BYTES);
          chunk.length > 0;
          chunk = bytes.readNBytes(CHUNK_BYTES)) {
        // The last statement's commit makes all of these durable.
        database.sql.run(
            "insert into upload_chunks values ($1, $2, $3) returning set_config('synchronous_commit', 'off', true)",
            id,
            number++,
            Buffer.buffer(chunk));
        size += chunk.length;
        digest.update(chunk);
      }
      Upload upload = new Upload(filename, Digests.finish(digest));
      // Had Postgres crashed meanwhile, it might have lost some.
      Leases.held(
          database.sql.run(
              "update uploads set size = $2, sha256 = $3 where id = $1 and (select count(*) from upload_chunks where upload_id = $1) = $4",
              id,
              size,
              upload.sha256(),
              (long) number));
      return upload;
    } catch (IOException | RuntimeException e) {
      database.sql.run("delete from uploads where id = $1", id);
      throw e;
    }
  }

  /** Notes what the file was called where it came from. */
  public void name(String filename, String name) {
    database.sql.run("update uploads set title = $2 where filename = $1", filename, Sql.text(name));
  }

  /**
   * What a file was called: an upload where it came from, if that is known, and any other file
   * here.
   */
  public Optional<String> nameOf(String path) {
    Optional<Row> upload =
        database.sql.one(
            "select title from uploads where filename = $1",
            Sql.text(Strings.CS.removeStart(path, "var/import/")));
    return upload.isPresent()
        ? upload.map(row -> row.getString(0))
        : Optional.of(FilenameUtils.getName(path));
  }

  public void delete(String filename) {
    database.sql.run("delete from uploads where filename = $1", filename);
  }

  public Optional<Opened> open(String filename) {
    return database
        .sql
        .one(
            "select id, size, owner_token, owner_store from uploads where filename = $1 and size is not null",
            Sql.text(filename))
        .map(
            row ->
                new Opened(
                    new Owner(row.getString(2), row.getString(3)),
                    new SequenceInputStream(new Chunks(row.getLong(0), row.getLong(1)))));
  }

  @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
  private final class Chunks implements Enumeration<InputStream> {
    private final long id;
    private long remaining;
    private int number;

    Chunks(long id, long size) {
      this.id = id;
      this.remaining = size;
    }

    @Override
    public boolean hasMoreElements() {
      return remaining > 0;
    }

    @Override
    public InputStream nextElement() {
      byte[] chunk =
          database
              .sql
              .one(
                  "select bytes from upload_chunks where upload_id = $1 and number = $2",
                  id,
                  number++)
              .orElseThrow(
                  () ->
                      new ImportFault("The upload was deleted while it was read. Upload it again."))
              .getBuffer(0)
              .getBytes();
      remaining -= chunk.length;
      return new ByteArrayInputStream(chunk);
    }
  }
}
