package dev.sluice.gateway.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.settings.BadSettings;
import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;

/** The ledger's versions. */
record Migrations(DatabaseUrl url, DataSource source) {
  static final String TABLE = "sluice_migrations";
  private static final Pattern CREATED = Pattern.compile("(?m)^create table (\\w+)");

  /** Takes a version's number, or "latest". Throws {@link BadSettings}. */
  void migrateTo(String version) {
    try {
      flyway(version).migrate();
    } catch (FlywayException e) {
      throw new BadSettings(
          "The ledger's tables at "
              + url
              + " cannot be brought up to date: "
              + Causes.of(e)
              + " Check that the user may create tables, and that this Sluice is no older than the ledger.");
    }
  }

  /** 0 where the database has no ledger. */
  static int applied(Connection connection) throws SQLException {
    return Schema.ask(connection, "select to_regclass('" + TABLE + "')").isEmpty()
        ? 0
        : Integer.parseInt(
            Schema.ask(connection, "select coalesce(max(version::int), 0) from " + TABLE));
  }

  /**
   * A version's tables, each after those that it refers to. The database may hold others, which are
   * not Sluice's.
   */
  List<String> tables(int version) throws IOException {
    List<String> tables = new ArrayList<>();
    int known = 0;
    for (MigrationInfo migration : flyway("latest").info().all()) {
      try (InputStream script =
          Migrations.class.getResourceAsStream("/ledger/" + migration.getScript())) {
        if (script != null && migration.getVersion().getMajor().intValue() <= version) {
          known = Math.max(known, migration.getVersion().getMajor().intValue());
          CREATED
              .matcher(new String(script.readAllBytes(), UTF_8))
              .results()
              .forEach(table -> tables.add(table.group(1)));
        }
      }
    }
    if (known < version) {
      throw new BadSettings(
          "This ledger has the version "
              + version
              + ", and this Sluice knows them only up to "
              + known
              + ". Use the Sluice that wrote it, or a later one.");
    }
    return tables;
  }

  private Flyway flyway(String target) {
    return Flyway.configure(Migrations.class.getClassLoader())
        .dataSource(source)
        .locations("classpath:ledger")
        .table(TABLE)
        .baselineOnMigrate(true)
        .baselineVersion("0")
        .ignoreMigrationPatterns(new String[0])
        .target(target)
        .load();
  }
}
