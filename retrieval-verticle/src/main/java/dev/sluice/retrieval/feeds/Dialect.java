package dev.sluice.retrieval.feeds;

import dev.sluice.shared.fault.ImportFault;
import java.sql.JDBCType;
import java.util.Set;

/** Where the databases' SQL differs. */
enum Dialect {
  POSTGRES,
  MYSQL,
  SQL_SERVER;

  private static final Set<JDBCType> TEXT =
      Set.of(JDBCType.CHAR, JDBCType.VARCHAR, JDBCType.NCHAR, JDBCType.NVARCHAR);

  static Dialect of(String scheme) {
    return switch (scheme) {
      case "postgresql", "postgres" -> POSTGRES;
      case "mysql", "mariadb" -> MYSQL;
      default -> SQL_SERVER;
    };
  }

  /** As a literal it takes the column's type, whatever that is. A rowversion has no quotes. */
  String literal(String watermark) {
    if (!watermark.matches("[\\w :.+/-]*")) {
      throw new ImportFault(
          "The watermark \"" + watermark + "\" is no number, time or plain text.");
    }
    return this == SQL_SERVER && watermark.matches("0x\\p{XDigit}+")
        ? watermark
        : "'" + watermark + "'";
  }

  String quoted(String name) {
    return switch (this) {
      case POSTGRES -> "\"" + name.replace("\"", "\"\"") + "\"";
      case MYSQL -> "`" + name.replace("`", "``") + "`";
      case SQL_SERVER -> "[" + name.replace("]", "]]") + "]";
    };
  }

  /** Takes its place, from 1. */
  String parameter(int place, boolean number) {
    return this != POSTGRES ? "?" : "$" + place + (number ? "::bigint" : "::text");
  }

  /** A column that can be compared with any text. One of text keeps the use of its index. */
  String asText(String column, JDBCType type) {
    return switch (this) {
      case POSTGRES -> column + "::text";
      case MYSQL -> column;
      case SQL_SERVER -> TEXT.contains(type) ? column : "cast(" + column + " as nvarchar(255))";
    };
  }
}
