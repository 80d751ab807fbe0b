package dev.sluice.retrieval.feeds;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.settings.SettingsTree;
import java.io.IOException;
import java.sql.JDBCType;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.lang3.StringUtils;

/**
 * How a database is asked for the records of a change set. Keys are always bound as parameters.
 *
 * @param query the user's own, which holds :keys, or else the feed's without its watermark
 */
record KeyQuery(Dialect dialect, String query, boolean own, Optional<String> column) {
  /** SQL Server takes 2,100 parameters, and a query may name the keys more than once. */
  private static final int BATCH = 500;

  private static final Pattern KEYS = Pattern.compile("(?<!:):keys\\b");
  private static final Pattern SINCE =
      Pattern.compile(
          "(?i)(?<=\\b(?:where|and|or|on|having)\\s)(\\s*\\(?\\s*)([\\w.\"`\\[\\]]+)\\s*>=?\\s*:watermark(?:::\\w+)?"
              + "(?=\\s*(?:$|\\)|--|(?:and|or|order|group|union)\\b))");
  private static final Pattern LAST_ORDER = Pattern.compile("(?i)\\border\\s+by\\s[^()']*$");

  /** These would cut off or break the query that the keys are looked up in. */
  private static final Pattern UNWRAPPABLE =
      Pattern.compile(
          "(?i)^\\s*select\\s+(distinct\\s+)?top\\b|\\b(limit\\s+\\d|fetch\\s+(first|next)\\b)[^()]*$");

  private static final Pattern CONDITION =
      Pattern.compile(
          "(?is)\\b(?:where|and|or|on|having)\\b(.*?)(?=\\b(?:where|and|or|on|having|join|union|(?:order|group)\\s+by)\\b|$)");
  private static final Pattern RANGE = Pattern.compile("(?i)<(?!>)|(?<![<>-])>|\\bbetween\\b");
  private static final Pattern OPEN_TRANSACTIONS =
      Pattern.compile("(?i)min_active_rowversion|@@dbts|snapshot_xmin");

  private static final Set<JDBCType> WHOLE =
      Set.of(JDBCType.TINYINT, JDBCType.SMALLINT, JDBCType.INTEGER, JDBCType.BIGINT);

  /** Takes the feed's own query. */
  static Optional<KeyQuery> read(SettingsTree source, Dialect dialect, String query) {
    Optional<String> column = source.text("keyColumn");
    Optional<String> own = source.text("keysQuery").map(text -> StringUtils.stripEnd(text, "; \n"));
    if (own.isPresent()) {
      if (!KEYS.matcher(own.get()).find() || own.get().contains(DatabaseSource.WATERMARK)) {
        throw source.mistake(
            "keysQuery", "must hold :keys, as in \"where code in (:keys)\", and no :watermark");
      }
      return Optional.of(new KeyQuery(dialect, own.get(), true, column));
    }
    String all = SINCE.matcher(query).replaceAll("$11 = 1");
    if (column.isPresent()
        && (all.contains(DatabaseSource.WATERMARK)
            || UNWRAPPABLE.matcher(all).find()
            || (dialect == Dialect.SQL_SERVER && !all.matches("(?is)\\s*select\\b.*")))) {
      throw source.mistake(
          "keyColumn",
          "needs a plain SELECT with no limit on its rows, whose watermark is a condition such as \"changed >= :watermark\". For this query, give a keysQuery too");
    }
    if (column.isPresent() && isBounded(source, query, all)) {
      throw source.mistake(
          "keyColumn",
          "cannot use a query that has a second bound on its watermark, such as \"changed < now()\", since that would hide a record that has just changed. Give a keysQuery without it too");
    }
    return column.map(
        name ->
            new KeyQuery(
                dialect,
                dialect == Dialect.SQL_SERVER ? LAST_ORDER.matcher(all).replaceFirst("") : all,
                false,
                column));
  }

  /** Whether what is left of a query without its :watermark still keeps that column in a range. */
  private static boolean isBounded(SettingsTree source, String query, String rest) {
    List<String> columns =
        Stream.concat(
                SINCE.matcher(query).results().map(since -> since.group(2)),
                source.deferred("watermark").text("column").stream())
            .map(name -> name.replaceAll(".*\\.|[\"`\\[\\]]", ""))
            .toList();
    return OPEN_TRANSACTIONS.matcher(rest).find()
        || CONDITION
            .matcher(rest)
            .results()
            .map(condition -> condition.group(1))
            .filter(RANGE.asPredicate())
            .flatMap(condition -> Arrays.stream(condition.split("\\W+")))
            .anyMatch(word -> columns.stream().anyMatch(word::equalsIgnoreCase));
  }

  void fetch(SqlSession session, List<String> keys, IOConsumer<JsonNode> rows) throws IOException {
    String from = " from (" + query + "\n) as feed where ";
    String key = "feed." + dialect.quoted(column.orElse(""));
    JDBCType type = own ? JDBCType.VARCHAR : session.typeOf("select " + key + from + "1 = 0");
    boolean numbers = WHOLE.contains(type);
    List<?> values =
        numbers ? keys.stream().filter(WantedKeys::isNumber).map(Long::valueOf).toList() : keys;
    WantedKeys wanted = new WantedKeys(keys, column);
    for (List<?> batch : WantedKeys.batches(values, BATCH)) {
      String list =
          IntStream.rangeClosed(1, batch.size())
              .mapToObj(place -> dialect.parameter(place, numbers))
              .collect(joining(", "));
      int uses =
          own && dialect != Dialect.POSTGRES ? (int) KEYS.matcher(query).results().count() : 1;
      session.read(
          own
              ? KEYS.matcher(query).replaceAll(Matcher.quoteReplacement(list))
              : "select *"
                  + from
                  + (numbers ? key : dialect.asText(key, type))
                  + " in ("
                  + list
                  + ")",
          Collections.nCopies(uses, batch).stream().flatMap(List::stream).toList(),
          true,
          row -> {
            if (wanted.takes(row)) {
              rows.accept(row);
            }
          });
    }
  }
}
