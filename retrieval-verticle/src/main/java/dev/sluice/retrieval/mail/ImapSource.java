package dev.sluice.retrieval.mail;

import dev.sluice.retrieval.feeds.ClientLogin;
import dev.sluice.retrieval.feeds.FileChoice;
import dev.sluice.retrieval.feeds.Server;
import dev.sluice.retrieval.feeds.Web;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import dev.sluice.shared.settings.Trust;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The attachments that listed senders have mailed to an IMAP mailbox. */
public final class ImapSource implements FeedSource {
  /** Not a signature's logo, an invoice, or the rest of a text that Exchange makes a file of. */
  private static final Pattern DATA_FILE =
      Pattern.compile(
          "(?i)(?!ATT\\d+\\.txt).*\\.(csv|tsv|txt|xlsx?|xlsm|ods|xml|yml|jsonl?|ndjson|zip|gz)");

  @Override
  public String name() {
    return "imap";
  }

  @Override
  public List<String> aliases() {
    return List.of("imaps");
  }

  @Override
  public boolean takesTypedSettings() {
    return true;
  }

  @Override
  public Supply configure(SettingsTree source, NodeContext node) {
    Server server = Server.read(source, node, Map.of("imaps", 993, "imap", 143));
    Optional<ClientLogin> login = ClientLogin.read(source, () -> Web.downloader(node));
    if (login.isPresent() != server.password().isEmpty()) {
      throw source.mistake("password", "must be given, or else oauth, but not both");
    }
    return new Mailbox(
        new MailServer(server, Trust.context(Server.trust(source, node)), login),
        Senders.read(source),
        since(source),
        FileChoice.read(source, DATA_FILE.asMatchPredicate()));
  }

  private static Optional<LocalDate> since(SettingsTree source) {
    try {
      return source.text("since").map(String::strip).map(LocalDate::parse);
    } catch (DateTimeException e) {
      throw source.mistake("since", "must be a day such as 2026-01-31");
    }
  }
}
