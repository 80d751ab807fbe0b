package dev.sluice.retrieval.mail;

import dev.sluice.shared.settings.SettingsTree;
import jakarta.mail.Address;
import jakarta.mail.internet.InternetAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Whose mail a feed takes.
 *
 * @param entries addresses, and domains with an @ in front, in lower case
 * @param authenticated whether the receiving server must have confirmed the sender's domain
 */
record Senders(List<String> entries, boolean authenticated) {
  /** A comment or a quoted text may repeat whatever the sender wrote. */
  private static final Pattern ASIDE =
      Pattern.compile("\"(?:[^\"\\\\]|\\\\.)*+\"|\\((?:[^()\\\\]|\\\\.)*+\\)");

  static Senders read(SettingsTree source) {
    List<String> entries =
        source.list("senders", "").stream().map(entry -> entry.toLowerCase(Locale.ROOT)).toList();
    if (entries.isEmpty()
        || !entries.stream().allMatch(entry -> entry.matches("[^@\\s<>*]*@[^@\\s<>*]+"))) {
      throw source.mistake(
          "senders",
          "must list whose mail is imported: addresses such as prices@supplier.example, or domains such as @supplier.example");
    }
    return new Senders(entries, source.flag("authenticatedSenders", ""));
  }

  /** The address in a mail's From, if it has one alone and that is listed. Its name is ignored. */
  Optional<String> listed(Address @Nullable [] from) {
    if (from == null || from.length != 1 || !(from[0] instanceof InternetAddress sender)) {
      return Optional.empty();
    }
    return Optional.ofNullable(sender.getAddress())
        .map(address -> address.toLowerCase(Locale.ROOT))
        .filter(address -> entries.contains(address) || entries.contains("@" + domain(address)));
  }

  /**
   * Takes the mail's Authentication-Results. Only the first is the receiving server's for certain,
   * since a sender can write such headers too.
   */
  boolean confirmed(String address, String @Nullable [] results) {
    if (!authenticated) {
      return true;
    }
    String verdicts = results == null ? "" : results[0].toLowerCase(Locale.ROOT);
    for (String before = ""; !before.equals(verdicts); ) {
      before = verdicts;
      verdicts = ASIDE.matcher(verdicts).replaceAll(" ");
    }
    String domain = domain(address);
    return Arrays.stream(StringUtils.split(verdicts, ';'))
        .map(verdict -> List.of(StringUtils.split(verdict)))
        .filter(words -> !words.isEmpty())
        .anyMatch(
            words ->
                switch (words.get(0)) {
                  case "dmarc=pass" -> words.contains("header.from=" + domain);
                  case "dkim=pass" ->
                      words.contains("header.d=" + domain) || words.contains("header.i=@" + domain);
                  default -> false;
                });
  }

  static String domain(String address) {
    return StringUtils.substringAfterLast(address, "@");
  }
}
