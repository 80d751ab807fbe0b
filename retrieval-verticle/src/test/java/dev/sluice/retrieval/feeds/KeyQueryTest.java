package dev.sluice.retrieval.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.sql.JDBCType;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.function.IOConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyQueryTest {
  private record Noting(JDBCType type, List<String> asked) implements SqlSession {
    @Override
    public void read(String sql, List<?> values, boolean whole, IOConsumer<JsonNode> rows) {
      asked.add(sql.replace("\n", "") + " " + values);
    }

    @Override
    public JDBCType typeOf(String sql) {
      return type;
    }

    @Override
    public void close() {}
  }

  private static KeyQuery read(Dialect dialect, String settings, String query) {
    return KeyQuery.read(TestNode.settings(settings), dialect, query).orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          POSTGRES | VARCHAR | keyColumn: k | select k from t where t.c >= :watermark::date | select * from (select k from t where 1 = 1) as feed where feed."k"::text in ($1::text, $2::text) [7, x'; --]
          POSTGRES | INTEGER | keyColumn: k | select k from t where (a > :watermark or b > :watermark) and c | select * from (select k from t where (1 = 1 or 1 = 1) and c) as feed where feed."k" in ($1::bigint) [7]
          MYSQL | INTEGER | keyColumn: k | select k, c from t join u on t.c = u.c where t.c > :watermark and since < now() order by c | select * from (select k, c from t join u on t.c = u.c where 1 = 1 and since < now() order by c) as feed where feed.`k` in (?) [7]
          MYSQL | VARCHAR | keyColumn: k | select (select k from u limit 1) k from t | select * from (select (select k from u limit 1) k from t) as feed where feed.`k` in (?, ?) [7, x'; --]
          SQL_SERVER | NVARCHAR | keyColumn: a]b | select * from t where [rv] > :watermark order by rv | select * from (select * from t where 1 = 1 ) as feed where feed.[a]]b] in (?, ?) [7, x'; --]
          SQL_SERVER | OTHER | keyColumn: k | select k from t | select * from (select k from t) as feed where cast(feed.[k] as nvarchar(255)) in (?, ?) [7, x'; --]
          MYSQL | INTEGER | keysQuery: select a in (:keys) or b in (:keys); | select 1 | select a in (?, ?) or b in (?, ?) [7, x'; --, 7, x'; --]
          POSTGRES | INTEGER | keysQuery: select a in (:keys) or b in (:keys) | select 1 | select a in ($1::text, $2::text) or b in ($1::text, $2::text) [7, x'; --]
          """)
  void keysAreBoundAndTheWatermarkIsLeftOut(
      Dialect dialect, JDBCType type, String settings, String query, String asked)
      throws IOException {
    Noting session = new Noting(type, new ArrayList<>());
    read(dialect, settings, query).fetch(session, List.of("7", "x'; --"), row -> {});
    assertThat(session.asked()).containsExactly(asked);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          POSTGRES   | keyColumn: k | select k from t where greatest(a, b) > :watermark
          POSTGRES   | keyColumn: k | select k from t where a + b > :watermark
          POSTGRES   | keyColumn: k | select k from t where a > :watermark - b
          MYSQL      | keyColumn: k | select k from t where a > :watermark order by a limit 500
          SQL_SERVER | keyColumn: k | select top 500 k from t
          SQL_SERVER | keyColumn: k | with u as (select k from t) select k from u
          SQL_SERVER | keyColumn: k | select k from t where rv > :watermark and rv < min_active_rowversion()
          POSTGRES   | keyColumn: k | select k from t where t.c >= :watermark and "c" < now() - interval '5 s'
          POSTGRES   | keyColumn: k | select k from t where now() - c > interval '5 s' and c >= :watermark
          MYSQL      | keyColumn: k | select k from t where c > :watermark and timestampdiff(second, c, now()) >= 5
          POSTGRES   | {keyColumn: k, watermark: {column: d}} | select * from (select k, c d from t where c > :watermark) u where d <= now()
          POSTGRES   | keysQuery: select k from t | select k from t
          """)
  void aQueryThatCouldMissAKeyIsRefused(Dialect dialect, String settings, String query) {
    assertThatThrownBy(() -> read(dialect, settings, query)).hasMessageContaining("keysQuery");
  }
}
