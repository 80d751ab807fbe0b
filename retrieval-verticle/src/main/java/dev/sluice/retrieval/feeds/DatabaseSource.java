package dev.sluice.retrieval.feeds;

import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A SELECT on Postgres, MySQL, MariaDB or SQL Server. */
public final class DatabaseSource implements FeedSource {
  static final String WATERMARK = ":watermark";

  private static final Map<String, Integer> PORTS =
      Map.of(
          "postgresql",
          5432,
          "postgres",
          5432,
          "mysql",
          3306,
          "mariadb",
          3306,
          "sqlserver",
          1433,
          "mssql",
          1433);

  @Override
  public String name() {
    return "database";
  }

  @Override
  public boolean takesTypedSettings() {
    return true;
  }

  @Override
  public Supply configure(SettingsTree source, NodeContext node) {
    Server server = Server.read(source, node, PORTS);
    Dialect dialect = Dialect.of(server.scheme());
    String query = StringUtils.stripEnd(source.required("query"), "; \n");
    Optional<Watermark> watermark = Watermark.read(source.section("watermark"));
    if (watermark.isPresent() != query.contains(WATERMARK)) {
      throw source.mistake(
          "query", "must hold " + WATERMARK + " if there is a watermark, and only then");
    }
    boolean tls = source.flag("tls", "");
    if (!tls && source.text("certificate").isPresent()) {
      throw source.mistake("certificate", "needs tls: true");
    }
    return new Query(
        dialect == Dialect.SQL_SERVER
            ? SqlServerSession.opener(source, node, server, tls)
            : VertxSession.opener(source, node, server, tls),
        dialect,
        query,
        watermark,
        KeyQuery.read(source, dialect, query));
  }

  private record Query(
      SqlSession.Opener sessions,
      Dialect dialect,
      String query,
      Optional<Watermark> watermark,
      Optional<KeyQuery> byKeys)
      implements Supply {
    @Override
    public boolean incremental() {
      return watermark.isPresent();
    }

    @Override
    public List<Delivery> fetch(@Nullable String state, Path scratch) throws IOException {
      return read(state, scratch, true);
    }

    @Override
    public List<Delivery> peek(Path scratch) throws IOException {
      return read(null, scratch, false);
    }

    @Override
    public boolean takesKeys() {
      return byKeys.isPresent();
    }

    @Override
    public Optional<String> keyColumn() {
      return byKeys.flatMap(KeyQuery::column);
    }

    @Override
    public List<Delivery> fetchKeys(List<String> keys, Path scratch) throws IOException {
      try (RecordFile records = new RecordFile(scratch, Optional.empty(), null);
          SqlSession session = sessions.open(scratch)) {
        byKeys.orElseThrow().fetch(session, keys, row -> records.add(row, null));
        return records.ofKeys(null);
      }
    }

    private List<Delivery> read(@Nullable String state, Path scratch, boolean whole)
        throws IOException {
      try (RecordFile records = new RecordFile(scratch, watermark, state)) {
        String sql = query.replace(WATERMARK, dialect.literal(records.from()));
        try (SqlSession session = sessions.open(scratch)) {
          session.read(sql, List.of(), whole, row -> records.add(row, null));
        }
        return records.deliveries(UnaryOperator.identity(), null);
      }
    }
  }
}
