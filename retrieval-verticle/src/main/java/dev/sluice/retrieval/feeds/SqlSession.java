package dev.sluice.retrieval.feeds;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.shared.fault.ImportFault;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.JDBCType;
import java.time.Duration;
import java.util.List;
import org.apache.commons.io.function.IOConsumer;

/**
 * A connection to a feed's database. A wrong login or query is an {@link ImportFault}, and any
 * other fault an IOException.
 */
interface SqlSession extends Closeable {
  /** How many rows are fetched at a time, and how many a sample has. */
  int FETCH = 1000;

  Duration PATIENCE = Duration.ofMinutes(30);

  interface Opener {
    SqlSession open(Path scratch) throws IOException;
  }

  /** Streams a query's rows. Takes the values of its parameters, and whether to read them all. */
  void read(String sql, List<?> values, boolean whole, IOConsumer<JsonNode> rows)
      throws IOException;

  /** That of a query's first column. */
  JDBCType typeOf(String sql) throws IOException;

  static void put(ObjectNode row, String column, JsonNode value) {
    if (row.replace(column, value) != null) {
      throw new ImportFault(
          "The query has the column \"" + column + "\" twice. Rename one with AS.");
    }
  }

  /** Throws where the fault is one that lasts. */
  static IOException failure(Server server, String cause, boolean lasting) {
    String why = "The database " + server + " cannot be read: " + cause;
    if (lasting) {
      throw new ImportFault(why);
    }
    return new IOException(why);
  }
}
