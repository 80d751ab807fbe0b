package dev.sluice.exchange.order;

import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.OrderColumns;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The counters from which the store's checkout takes order numbers.
 *
 * @param movable whether an import can move them on, which takes the module
 */
record Counters(List<Counter> all, boolean movable) {
  /** No shop takes this many orders. A number that is further ahead can never come up. */
  static final long REACH = 50_000_000;

  private static final int WIDTH = 9;
  private static final Pattern NUMBER = Pattern.compile("(.*?)(\\d{1,9})(\\D*)");

  /**
   * One store view's counter. A number is its prefix, the count in some digits, and its suffix.
   *
   * @param last the count that is known to have been reached
   */
  record Counter(int view, String prefix, int width, String suffix, long last) {
    /** As Magento sets one up. */
    static Counter unused(int view) {
      return new Counter(view, view == 1 ? "" : Integer.toString(view), WIDTH, "", 0);
    }

    /** As the number of a checkout's last order shows it. */
    static Counter after(int view, String number) {
      // An order that was edited in the admin panel has the number of the first, and a count.
      Matcher parts = NUMBER.matcher(number.replaceFirst("(?<=\\d{9})-\\d{1,3}$", ""));
      return parts.matches()
          ? new Counter(
              view,
              parts.group(1),
              parts.group(2).length(),
              parts.group(3),
              Long.parseLong(parts.group(2)))
          : unused(view);
    }

    /** The count at which it gives a number, if it ever does. */
    OptionalLong countOf(String number) {
      Matcher parts =
          Pattern.compile(
                  Pattern.quote(prefix)
                      + "(\\d{"
                      + width
                      + "}|[1-9]\\d{"
                      + width
                      + ",17})"
                      + Pattern.quote(suffix),
                  Pattern.CASE_INSENSITIVE)
              .matcher(number);
      return parts.matches()
          ? OptionalLong.of(Long.parseLong(parts.group(1)))
          : OptionalLong.empty();
    }
  }

  /**
   * By store view, the counts that must be passed before an order has a number. Throws a RowFault
   * if a checkout could come to it, and cannot be kept from that.
   */
  Map<Integer, Long> moves(String number, String remedy) {
    Map<Integer, Long> moves = new TreeMap<>();
    for (Counter counter : all) {
      long count = counter.countOf(number).orElse(0);
      long ahead = count - counter.last();
      // A count of more digits starts with what may be another store view's prefix.
      boolean fits = Long.toString(count).length() <= counter.width();
      if (ahead > 0 && (ahead <= REACH || (movable && fits))) {
        moves.put(counter.view(), count);
      }
    }
    if (!moves.isEmpty() && !movable) {
      throw RowFault.value(
          OrderColumns.NUMBER,
          number,
          "is a number that the store's checkout may still give out. Put something in front of it, such as OLD-, with the rule prefix. "
              + remedy);
    }
    return moves;
  }
}
