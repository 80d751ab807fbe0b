package dev.sluice.retrieval.mail;

import static dev.sluice.retrieval.feeds.TestNode.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.icegreen.greenmail.store.MailFolder;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.GreenMailUtil;
import com.icegreen.greenmail.util.ServerSetup;
import dev.sluice.retrieval.feeds.ScriptedServer;
import dev.sluice.retrieval.feeds.SelfSigned;
import dev.sluice.retrieval.feeds.Server;
import dev.sluice.retrieval.feeds.TestNode;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.extension.Shelf;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.settings.SettingsTree;
import dev.sluice.shared.settings.Trust;
import jakarta.mail.Flags;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImapSourceTest {
  private static final String ANN = "ann@a.example";

  private static TestNode node;
  private static SelfSigned identity;
  private static GreenMail server;
  private static MailFolder inbox;

  private final Set<Shelf.File> imported = new HashSet<>();

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    node = new TestNode(folder, "localhost,127.0.0.1");
    identity = new SelfSigned(folder);
    System.setProperty("greenmail.tls.keystore.file", identity.file.toString());
    System.setProperty("greenmail.tls.keystore.password", SelfSigned.PASSWORD);
    server =
        new GreenMail(
            new ServerSetup[] {
              new ServerSetup(0, "127.0.0.1", "imaps"), new ServerSetup(0, "127.0.0.1", "imap")
            });
    server.start();
    inbox =
        server
            .getManagers()
            .getImapHostManager()
            .getInbox(server.setUser("shop@x.example", "shop", "hush"));
  }

  @AfterAll
  static void stop() {
    server.stop();
    node.close();
  }

  @BeforeEach
  void empty() {
    inbox.deleteAllMessages();
  }

  private static String file(String name, String content) {
    return "Content-Type: application/octet-stream\nContent-Disposition: attachment; "
        + (name.startsWith("filename") ? name : "filename=\"" + name + "\"")
        + "\nContent-Transfer-Encoding: base64\n\n"
        + Base64.getMimeEncoder().encodeToString(content.getBytes(UTF_8)).replace("\r", "");
  }

  private static String mail(String from, String id, String... parts) {
    return "From: %s\nMessage-ID: <%s@x>\nDate: Thu, 1 Jan 2026 00:00:00 +0000\nSubject: Prices\nMIME-Version: 1.0\n"
            .formatted(from, id)
        + "Content-Type: multipart/mixed; boundary=b%s\n\n--b%<s\n\nHello\n--b%<s\n".formatted(id)
        + String.join("\n--b" + id + "\n", parts)
        + "\n--b"
        + id
        + "--\n";
  }

  private static void arrives(int day, String mail) {
    inbox.appendMessage(
        GreenMailUtil.newMimeMessage(mail.replace("\n", "\r\n")),
        new Flags(),
        Date.from(Instant.parse("2026-02-0" + day + "T12:00:00Z")));
  }

  private static FeedSource.Supply supply(String settings) {
    return node.supply(
        new ImapSource(),
        "{sourceDefinition: 'imaps://shop@localhost:%d', password: hush, senders: [%s, '@b.example'], certificate: %s, %s}"
            .formatted(server.getImaps().getPort(), ANN, identity.quoted(), settings));
  }

  private String run(String settings) throws IOException {
    List<FeedSource.Delivery> found =
        supply(settings).fetch(null, node.scratch(), imported::contains);
    found.forEach(delivery -> imported.add(delivery.file()));
    return text(found);
  }

  @Test
  void eachAttachmentOfAListedSenderComesOnceAndTheMailboxStaysAsItIs() throws IOException {
    String first =
        mail(
            "Ann <" + ANN + ">",
            "1",
            file("a.csv", "one"),
            file("logo.png", "no"),
            file("a.csv", "two"));
    arrives(2, mail(ANN, "2", file("a.csv", "three")));
    arrives(1, first);
    arrives(3, mail("\"" + ANN + "\" <x@c.example>", "3", file("a.csv", "no")));
    arrives(3, first);
    assertThat(run("")).isEqualTo("one two three");
    assertThat(run("")).isEmpty();
    assertThat(inbox.getMessages()).hasSize(4).noneMatch(mail -> mail.isSet(Flags.Flag.SEEN));

    inbox.deleteAllMessages();
    arrives(4, first);
    arrives(3, mail(ANN, "4", file("a.csv", "next")).replace("Thu, 1 Jan", "Fri, 2 Jan"));
    assertThat(run("")).isEqualTo("next");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          since: 2026-02-02      | ann@a.example | 1 | p-2.csv     | ''
          match: 'p*'            | ann@a.example | 1 | list.csv    | ''
          match: 'p*'            | ann@a.example | 2 | stock.csv   | old
          senders: ann@a.example | bob@a.example | 1 | list.csv    | ''
          senders: ann@a.example | cy@b.example  | 1 | P_1.csv.gz  | ''
          senders: ann@a.example | cy@b.example  | 1 | stock.csv   | old
          """)
  void widerSettingsBringNoOldFileOverANewerOneOfItsKind(
      String narrow, String sender, int day, String name, String contents) throws IOException {
    arrives(day, mail(sender, "1", file(name, "old")));
    arrives(2, mail(ANN, "2", file("p-2.csv", "new")));
    assertThat(run(narrow)).isEqualTo("new");
    assertThat(run("senders: [ann@a.example, bob@a.example, cy@b.example]")).isEqualTo(contents);
    assertThat(imported).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"'Thu, 1 Jan 2026 00:00:00'", "'Sun, 1 Feb 2026 12:00:30'"})
  void aSecondCopyOfAMailThatIsAllAttachmentIsKnown(String sent) throws IOException {
    String mail =
        "From: %s\nMessage-ID: <1@x>\nDate: %s +0000\nMIME-Version: 1.0\n%s\n"
            .formatted(ANN, sent, file("a.csv", "one"));
    arrives(1, mail);
    assertThat(run("")).isEqualTo("one");
    inbox.deleteAllMessages();
    arrives(2, "Received: by another way\n" + mail);
    assertThat(run("")).isEmpty();
    assertThat(imported).hasSize(1);
  }

  @Test
  void theConnectionGoesToTheAddressThatWasChecked() throws IOException {
    SettingsTree source =
        TestNode.settings(
            "{sourceDefinition: 'imaps://shop:hush@localhost:%d', certificate: %s}"
                .formatted(server.getImaps().getPort(), identity.quoted()));
    MailServer mail =
        new MailServer(
            Server.read(source, node.context(), Map.of("imaps", 993)),
            Trust.context(Server.trust(source, node.context())),
            Optional.empty());
    String host = mail.read(folder -> folder.getStore().getURLName().getHost());
    assertThat(host).isEqualTo("127.0.0.1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          =?UTF-8?B?w6kuY3N2?=          | é-\\w{12}.csv
          =?x-unknown?Q?a.CSV?=         | a-\\w{12}.CSV
          filename*=UTF-8''%C3%A9.xlsx  | é-\\w{12}.xlsx
          ../out/a.csv.gz               | a.csv-\\w{12}.gz
          """)
  void aFileIsFoundByItsNameAlsoInAForwardedMail(String name, String shown) throws Exception {
    String text =
        mail(
            ANN,
            "1",
            "Content-Type: message/rfc822\n\n" + mail("x@c.example", "2", file(name, "one")));
    // GreenMail does not describe the parts of a forwarded mail.
    MimeMessage mail =
        new MimeMessage(GreenMailUtil.newMimeMessage(text)) {
          @Override
          public Date getReceivedDate() {
            return Date.from(Instant.EPOCH);
          }
        };
    assertThat(Attachment.of(mail, ANN, any -> true))
        .singleElement()
        .extracting(found -> found.file().name())
        .asString()
        .matches(shown);
  }

  @Test
  void aFileOfSeveralFetchesArrivesWhole() throws IOException {
    String content = "é1\n".repeat(400_000);
    arrives(1, mail(ANN, "1", file("a.csv", content)));
    Shelf shelf = supply("").shelf().orElseThrow();
    Path copy = node.scratch().resolve("copy");
    shelf.copy(Shelf.Area.WAITING, shelf.waiting().get(0).name(), copy);
    assertThat(copy).binaryContent().isEqualTo(content.getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "match: 'p*' | one three",
        "pick: newest | three",
        "since: 2026-02-02 | two three",
        "authenticatedSenders: true | two"
      })
  void theSettingsNarrowTheChoice(String settings, String contents) throws IOException {
    arrives(1, mail(ANN, "1", file("p.csv", "one")));
    arrives(
        2,
        "Authentication-Results: mx;\n dmarc=pass header.from=a.example\n"
            + mail(ANN, "2", file("s.csv", "two")));
    arrives(3, mail(ANN, "3", file("p.csv", "three")));
    assertThat(run(settings)).isEqualTo(contents);
    assertThat(run(settings)).isEmpty();
  }

  @Test
  void aTestOfTheConnectionSaysWhyMailIsLeftAlone() {
    arrives(1, mail(ANN, "1", file("p.csv", "one")));
    assertThatThrownBy(() -> supply("authenticatedSenders: true").peek(node.scratch()))
        .hasMessageContainingAll(ANN, "Authentication-Results");
  }

  @Test
  void aTokenThatIsRefusedIsRenewed() throws IOException {
    arrives(1, mail(ANN, "1", file("p.csv", "one")));
    try (ScriptedServer tokens =
        new ScriptedServer("{'access_token':'old'}", "{'access_token':'hush'}")) {
      assertThat(
              run(
                  "password: '', oauth: {tokenUrl: '%s', clientId: a, clientSecret: b}"
                      .formatted(tokens.url())))
          .isEqualTo("one");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          password: wrong | Check the user and the login
          certificate: '' | give that as certificate
          sourceDefinition: 'imaps://shop@127.0.0.1:TLS' | 127.0.0.1
          sourceDefinition: 'imaps://shop@localhost:TLS/Prices' | no folder "Prices"
          sourceDefinition: 'imap://shop@localhost:PLAIN' | only over TLS
          """)
  void aFaultThatLastsIsNotTriedAgain(String settings, String words) {
    assertThatThrownBy(
            () ->
                run(
                    settings
                        .replace("TLS", "" + server.getImaps().getPort())
                        .replace("PLAIN", "" + server.getImap().getPort())))
        .isInstanceOf(ImportFault.class)
        .hasMessageContaining(words);
  }

  @Test
  void aPrivateAddressMustBeAllowed(@TempDir Path folder) {
    try (TestNode strict = new TestNode(folder, "")) {
      FeedSource.Supply supply =
          strict.supply(
              new ImapSource(),
              "{sourceDefinition: 'imaps://shop:hush@localhost:%d', senders: %s}"
                  .formatted(server.getImaps().getPort(), ANN));
      assertThatThrownBy(() -> supply.peek(folder)).hasMessageContaining("SLUICE_ALLOWED_HOSTS");
    }
  }
}
