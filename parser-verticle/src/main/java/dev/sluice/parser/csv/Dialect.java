package dev.sluice.parser.csv;

import static java.util.stream.Collectors.groupingBy;

import dev.sluice.parser.bytes.Limits;
import dev.sluice.parser.table.Table;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.Format;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;

/**
 * How a text marks off its cells.
 *
 * @param escape -1 for none
 * @param announced whether the first line is Excel's {@code sep=;}
 */
record Dialect(char delimiter, char quote, int escape, boolean announced) {
  private static final int SAMPLE_CHARS = 64 * 1024;
  private static final Pattern ANNOUNCEMENT =
      Pattern.compile("(?i)\"?sep=([^\\r\\n])\"?[,;\\t]*[\\r\\n]");

  /** Looks at the start of the text, and leaves it unread. */
  static Dialect detect(BufferedReader text, Format format, Parser.Output output)
      throws IOException {
    char[] buffer = new char[SAMPLE_CHARS];
    text.mark(SAMPLE_CHARS + 1);
    String sample = new String(buffer, 0, IOUtils.read(text, buffer));
    text.reset();
    Matcher announcement = ANNOUNCEMENT.matcher(sample);
    boolean announced = announcement.lookingAt();
    String delimiters =
        format.delimiter() != null
            ? format.delimiter().toString()
            : announced
                ? announcement.group(1)
                // With no header to go by, a comma that stands in each row may be a decimal one.
                : format.headless() ? "\t;|," : ",;\t|";
    String quotes = format.enclosure() != null ? format.enclosure().toString() : "\"'";
    List<String> lines =
        sample.lines().filter(line -> !line.isBlank()).limit(Table.SEARCHED_ROWS + 2L).toList();
    Dialect best = null;
    long bestScore = -1;
    for (int q = 0; q < quotes.length(); q++) {
      for (int d = 0; d < delimiters.length(); d++) {
        char quote = quotes.charAt(q);
        char delimiter = delimiters.charAt(d);
        Dialect dialect =
            new Dialect(
                delimiter,
                quote,
                format.escape() == null || format.escape() == quote ? -1 : format.escape(),
                announced);
        // Apostrophes are common in text, so they count as quotes only if the header shows it.
        long score = format.headless() ? 0 : dialect.headerScore(lines, output);
        score = score > 0 || quote != quotes.charAt(0) ? score : dialect.steadiness(lines);
        if (score > bestScore && delimiter != quote) {
          best = dialect;
          bestScore = score;
        }
      }
    }
    if (best == null) {
      throw new ImportFault(
          "The delimiter cannot be the enclosure too. Set format.delimiter and format.enclosure.");
    }
    return best;
  }

  /** The score of the first line that names an expected column, or 0. */
  private long headerScore(List<String> lines, Parser.Output output) {
    long[] scores =
        lines.stream()
            .mapToLong(line -> Table.score(split(line), output))
            .filter(score -> score > Limits.COLUMNS)
            .toArray();
    return Arrays.stream(scores)
        .filter(score -> score > Limits.COLUMNS + 1)
        .findFirst()
        .orElse(scores.length == 0 ? 0 : scores[0]);
  }

  /** How many lines have the most common number of cells, if that is more than one. */
  private long steadiness(List<String> lines) {
    return lines.stream()
        .map(line -> split(line).size())
        .filter(size -> size > 1)
        .collect(groupingBy(size -> size, Collectors.counting()))
        .values()
        .stream()
        .max(Long::compare)
        .orElse(0L);
  }

  private List<String> split(String line) {
    return new org.apache.commons.text.StringTokenizer(line, delimiter, quote)
        .setIgnoreEmptyTokens(false).getTokenList().stream()
            .map(cell -> StringUtils.strip(cell, " " + quote))
            .toList();
  }
}
