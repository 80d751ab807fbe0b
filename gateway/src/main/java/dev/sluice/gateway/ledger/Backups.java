package dev.sluice.gateway.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.settings.BadSettings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/**
 * Copies a ledger to a zip and back. The embedded Postgres comes without pg_dump. The zip holds a
 * manifest, and then each table in the text format of COPY. A ledger keeps its version both ways,
 * so the release that wrote it can open it again.
 */
public final class Backups {
  private static final String MANIFEST = "sluice-backup.json";

  /**
   * What a backup holds.
   *
   * @param version the ledger's
   * @param lastIds by table, the last id that was given out
   */
  public record Manifest(int version, String madeAt, int imports, Map<String, Long> lastIds) {}

  /** The uuids of the imports that were under way when the backup was made. */
  public record Restored(Manifest manifest, List<String> paused, List<String> stopped) {}

  private final DatabaseUrl url;
  private final Schema schema;

  public Backups(DatabaseUrl url) {
    this.url = url;
    this.schema = new Schema(url, "sluice backup");
  }

  /**
   * Writes the ledger as it is at one moment, while gateways go on with it. Throws {@link
   * BadSettings}.
   */
  public Manifest write(OutputStream out) throws IOException {
    try (Connection connection = schema.connect()) {
      connection.setAutoCommit(false);
      run(connection, "set transaction isolation level repeatable read, read only");
      unhurried(connection);
      int version = Migrations.applied(connection);
      if (version == 0) {
        throw new BadSettings(
            "The database at " + url + " holds no ledger to back up. Check SLUICE_DATABASE_URL.");
      }
      List<String> tables = schema.migrations().tables(version);
      Manifest manifest =
          new Manifest(
              version,
              Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
              Integer.parseInt(Schema.ask(connection, "select count(*) from imports")),
              lastIds(connection, tables));
      ZipOutputStream zip = new ZipOutputStream(out);
      zip.setLevel(Deflater.BEST_SPEED);
      zip.putNextEntry(new ZipEntry(MANIFEST));
      zip.write(Wire.toJson(manifest).getBytes(UTF_8));
      for (String table : tables) {
        zip.putNextEntry(new ZipEntry(table));
        OutputStream rows = new java.io.BufferedOutputStream(zip, 1 << 16);
        copier(connection).copyOut("copy " + table + " to stdout", rows);
        rows.flush();
      }
      zip.finish();
      return manifest;
    } catch (SQLException e) {
      throw Schema.unusable(url, e);
    }
  }

  /**
   * Fills an empty ledger, with all of the backup or none of it. Throws {@link BadSettings}, and an
   * IOException for a bad file.
   */
  public Restored restore(InputStream in) throws IOException {
    ZipInputStream zip = new ZipInputStream(in);
    if (!next(zip, MANIFEST)) {
      throw new IOException("it is not a file that \"sluice backup\" made");
    }
    Manifest manifest = Wire.JSON.readValue(zip.readAllBytes(), Manifest.class);
    List<String> tables = schema.migrations().tables(manifest.version());
    try (Connection connection = schema.connect()) {
      dropUnused(connection);
      schema.migrations().migrateTo(String.valueOf(manifest.version()));
      connection.setAutoCommit(false);
      unhurried(connection);
      for (String table : tables) {
        if (!next(zip, table)) {
          throw new IOException("it ends before the table " + table);
        }
        try {
          copier(connection).copyIn("copy " + table + " from stdin", zip);
        } catch (SQLException e) {
          if (String.valueOf(e.getSQLState()).matches("2[23].*")) {
            throw new IOException("its table " + table + " is damaged", e);
          }
          throw e;
        }
        if (manifest.lastIds().containsKey(table)) {
          run(
              connection,
              "select setval(pg_get_serial_sequence('"
                  + table
                  + "', 'id'), "
                  + manifest.lastIds().get(table)
                  + ")");
        }
      }
      Restored restored = holdBack(connection, manifest, tables);
      connection.commit();
      return restored;
    } catch (SQLException e) {
      throw Schema.unusable(url, e);
    }
  }

  /**
   * The store has moved on since the backup, so nothing of it may write unasked, and no feed may
   * take it that the store still has its last content. A pause would let a batch that has begun go
   * on.
   */
  private static Restored holdBack(Connection connection, Manifest manifest, List<String> tables)
      throws SQLException {
    if (tables.contains("feeds")) {
      run(
          connection,
          "update feeds set hash = null, lease_until = now(); update deliveries set hash = null, state = null");
      // Settling a run that had ended would take products off sale by its old list.
      run(
          connection,
          "update deliveries set settled = true where not exists (select from imports where id = import_id and finished_at is null)");
    }
    // A session may have been ended since.
    if (tables.contains("sessions")) {
      run(connection, "delete from sessions");
    }
    // The data folder that held an import's local files may be gone.
    run(connection, "update imports set disk = ''");
    List<String> stopped =
        column(
            connection,
            """
        update imports set error = 'It was writing when the backup was made that this ledger comes from. The store may have newer values by now. Import the file again if it is still wanted.'
        where finished_at is null and error is null and exists (select from batches where import_id = imports.id and (queued or intents <> '{}'))
        returning uuid
        """);
    List<String> paused =
        column(
            connection,
            "update imports set paused = true where finished_at is null and error is null and not paused and phase <> 'awaiting_approval' returning uuid");
    return new Restored(manifest, paused, stopped);
  }

  /** A gateway that was started once has made the tables, which may be newer than the backup's. */
  private void dropUnused(Connection connection) throws SQLException, IOException {
    int version = Migrations.applied(connection);
    if (version == 0) {
      return;
    }
    List<String> tables = schema.migrations().tables(version);
    for (String table : tables) {
      if (!Schema.ask(
              connection,
              "select 1 from "
                  + table
                  + (table.equals("feeds") ? " where ran_at is not null" : "")
                  + " limit 1")
          .isEmpty()) {
        throw new BadSettings(
            "The ledger at "
                + url
                + " is not empty, and a restore overwrites nothing. Restore into a new data folder, or a new database.");
      }
    }
    if (Schema.usedByGateway(connection, "")) {
      throw new BadSettings(
          "A gateway is using the ledger at " + url + ". Stop it for the restore.");
    }
    run(connection, "drop table " + String.join(", ", tables) + ", " + Migrations.TABLE);
  }

  private static Map<String, Long> lastIds(Connection connection, List<String> tables)
      throws SQLException {
    Map<String, Long> ids = new TreeMap<>();
    for (String table : tables) {
      column(
              connection,
              "select pg_sequence_last_value(pg_get_serial_sequence('"
                  + table
                  + "', 'id')) from pg_attribute where attrelid = '"
                  + table
                  + "'::regclass and attidentity <> ''")
          .forEach(last -> ids.put(table, Long.parseLong(last)));
    }
    return ids;
  }

  /** A managed server often limits both. */
  private static void unhurried(Connection connection) throws SQLException {
    run(
        connection,
        "set local statement_timeout = 0; set local idle_in_transaction_session_timeout = 0");
  }

  private static boolean next(ZipInputStream zip, String name) throws IOException {
    ZipEntry entry = zip.getNextEntry();
    return entry != null && entry.getName().equals(name);
  }

  private static CopyManager copier(Connection connection) throws SQLException {
    return connection.unwrap(PGConnection.class).getCopyAPI();
  }

  private static void run(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Leaves out nulls. */
  private static List<String> column(Connection connection, String query) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        java.sql.ResultSet result = statement.executeQuery(query)) {
      while (result.next()) {
        Optional.ofNullable(result.getString(1)).ifPresent(values::add);
      }
    }
    return values;
  }
}
