package dev.sluice.parser.workbook;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * One of the parts that semicolons divide a number format into, with its literal text set apart
 * from its symbols. Colours and padding are left out.
 *
 * @param symbols such as {@code 000~00}, where each {@link #GAP} stands for one of the gaps
 * @param condition such as {@code [<=9999999]}, or empty
 * @param currency what a tag such as {@code [$USD]} names, or empty
 */
record FormatSection(
    String prefix,
    String symbols,
    List<String> gaps,
    String suffix,
    String condition,
    String currency) {
  static final String GAP = "~";

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?is)\"(?<quoted>[^\"]*)\"?|\\\\(?<escaped>.)|\\[(?<tag>[^\\]]*)]|[_*]."
              + "|(?<symbol>general|(?<=[0#?.])e[+-]|[0#?.,%@/ymdhs])|(?<end>;)|(?<bare>.)");

  static List<FormatSection> split(String format) {
    List<FormatSection> sections = new ArrayList<>();
    Matcher token = TOKEN.matcher(format);
    int start = 0;
    while (token.find()) {
      if (token.group("end") != null) {
        sections.add(of(format.substring(start, token.start())));
        start = token.end();
      }
    }
    sections.add(of(format.substring(start)));
    return sections;
  }

  /** Beside digits, the letters of a date are only letters, as in {@code 0.00 USD}. */
  private static FormatSection of(String section) {
    FormatSection dated = of(section, true);
    return dated.symbols.replaceAll("s]?\\.0+", "s").matches(".*[0#?].*")
        ? of(section, false)
        : dated;
  }

  private static FormatSection of(String section, boolean dated) {
    StringBuilder symbols = new StringBuilder();
    StringBuilder literal = new StringBuilder();
    List<String> gaps = new ArrayList<>();
    String prefix = "";
    String condition = "";
    String currency = "";
    for (Matcher token = TOKEN.matcher(section); token.find(); ) {
      String tag = StringUtils.defaultString(token.group("tag"));
      String symbol = tag.matches("(?i)h+|m+|s+") ? token.group() : token.group("symbol");
      if (symbol != null && !dated && symbol.matches("(?i)[ymdhs]")) {
        literal.append(symbol);
      } else if (symbol != null) {
        if (symbols.isEmpty()) {
          prefix = literal.toString();
        } else if (!literal.isEmpty()) {
          gaps.add(literal.toString());
          symbols.append(GAP);
        }
        literal.setLength(0);
        symbols.append(symbol.toLowerCase(Locale.ROOT).replace("general", "0"));
      } else if (tag.startsWith("$") && !tag.startsWith("$-")) {
        currency = StringUtils.substringBefore(tag.substring(1), '-').strip();
      } else if (tag.matches("[<>=].*")) {
        condition = token.group();
      } else {
        literal.append(
            StringUtils.defaultString(
                StringUtils.firstNonEmpty(
                    token.group("quoted"), token.group("escaped"), token.group("bare"))));
      }
    }
    return new FormatSection(
        prefix, symbols.toString(), gaps, literal.toString(), condition, currency);
  }

  /** What lies between the prefix and the suffix, as a format again. */
  String pattern() {
    String[] groups = symbols.replace('@', '0').split(GAP, -1);
    StringBuilder pattern = new StringBuilder(groups[0]);
    for (int i = 1; i < groups.length; i++) {
      pattern.append(gaps.get(i - 1).replaceAll("(?s).", "\\\\$0")).append(groups[i]);
    }
    return pattern.toString();
  }
}
