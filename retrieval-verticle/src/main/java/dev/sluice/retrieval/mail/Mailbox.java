package dev.sluice.retrieval.mail;

import static java.util.Objects.requireNonNull;

import dev.sluice.retrieval.feeds.FileChoice;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.extension.Shelf;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import jakarta.mail.FetchProfile;
import jakarta.mail.Folder;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.search.AndTerm;
import jakarta.mail.search.ComparisonTerm;
import jakarta.mail.search.FromStringTerm;
import jakarta.mail.search.OrTerm;
import jakarta.mail.search.ReceivedDateTerm;
import jakarta.mail.search.SearchTerm;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Date;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The attachments in a mail folder, as a shelf whose files stay in place. The ledger remembers
 * which have been imported, so nothing depends on a mail's flags, and nothing in the mailbox is
 * changed.
 */
final class Mailbox implements FeedSource.Supply, Shelf {
  private static final Logger LOG = LoggerFactory.getLogger(Mailbox.class);
  private static final String RESULTS = "Authentication-Results";

  private final MailServer server;
  private final Senders senders;
  private final Optional<LocalDate> since;
  private final FileChoice choice;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  Mailbox(MailServer server, Senders senders, Optional<LocalDate> since, FileChoice choice) {
    this.server = server;
    this.senders = senders;
    this.since = since;
    this.choice = choice;
  }

  @Override
  public Optional<Shelf> shelf() {
    return Optional.of(this);
  }

  @Override
  public List<FeedSource.Delivery> fetch(@Nullable String state, Path scratch) throws IOException {
    return fetch(state, scratch, file -> false);
  }

  @Override
  public List<FeedSource.Delivery> fetch(
      @Nullable String state, Path scratch, Predicate<File> dealtWith) throws IOException {
    return server.read(
        folder -> {
          Map<File, Attachment> attachments = list(folder, this::warnOnce);
          List<File> all = List.copyOf(attachments.keySet());
          // The feed forgets a file that it is not asked about, so each one is tested.
          List<File> fresh = all.stream().filter(dealtWith.negate()).toList();
          Set<File> late = late(attachments, fresh);
          List<File> due =
              fresh.stream().filter(file -> !late.contains(file)).limit(choice.most()).toList();
          List<FeedSource.Delivery> deliveries = new ArrayList<>();
          late.forEach(file -> deliveries.add(new FeedSource.Delivery(null, null, file)));
          for (File file : due) {
            Path content =
                choice.outdated(file, due, all, dealtWith)
                    ? null
                    : scratch.resolve("file" + deliveries.size());
            if (content != null) {
              download(attachments.get(file), content);
            }
            deliveries.add(new FeedSource.Delivery(content, null, file));
          }
          return deliveries;
        });
  }

  /**
   * Those that would bring back older values, as when wider settings reach old mail. Each is named
   * in the log.
   */
  private Set<File> late(Map<File, Attachment> attachments, List<File> fresh) {
    Map<File, Attachment> done = new LinkedHashMap<>(attachments);
    fresh.forEach(done::remove);
    Set<File> late = new LinkedHashSet<>();
    for (File file : fresh) {
      Attachment attachment = requireNonNull(attachments.get(file));
      done.values().stream()
          .filter(other -> other.supersedes(attachment))
          .findFirst()
          .ifPresent(
              newer -> {
                late.add(file);
                warnOnce(
                    file.name()
                        + " is passed over: it arrived before "
                        + newer.file().name()
                        + ", which has been dealt with. To import it, have it mailed again.");
              });
    }
    return late;
  }

  @Override
  public List<FeedSource.Delivery> peek(Path scratch) throws IOException {
    return server.read(
        folder -> {
          List<String> unconfirmed = new ArrayList<>();
          Map<File, Attachment> attachments = list(folder, unconfirmed::add);
          if (attachments.isEmpty() && !unconfirmed.isEmpty()) {
            throw new ImportFault(unconfirmed.get(unconfirmed.size() - 1));
          }
          return FileChoice.sample(
              List.copyOf(attachments.keySet()),
              scratch,
              (file, to) -> download(attachments.get(file), to));
        });
  }

  @Override
  public List<File> waiting() throws IOException {
    return server.read(folder -> List.copyOf(list(folder, this::warnOnce).keySet()));
  }

  @Override
  public void copy(Area area, String name, Path to) throws IOException {
    server.read(
        folder -> {
          download(
              list(folder, this::warnOnce).values().stream()
                  .filter(attachment -> attachment.file().name().equals(name))
                  .findFirst()
                  .orElse(null),
              to);
          return to;
        });
  }

  @Override
  public boolean leavesFiles() {
    return true;
  }

  @Override
  public Aging aging() {
    return new Aging(0, 0);
  }

  @Override
  public Optional<String> putAway(File file, Area area) throws IOException {
    throw new MoveRefused(readOnly());
  }

  @Override
  public File compress(Area area, String name, Path scratch) throws IOException {
    throw readOnly();
  }

  @Override
  public void delete(Area area, String name) throws IOException {
    throw readOnly();
  }

  private static IOException readOnly() {
    return new IOException("Sluice changes nothing in a mailbox. Use a mail program.");
  }

  private static void download(@Nullable Attachment attachment, Path to) throws IOException {
    if (attachment == null) {
      throw new IOException("The mail is no longer there.");
    }
    try {
      attachment.download(to);
    } catch (IOException | MessagingException e) {
      throw new IOException(
          attachment.file().name() + " cannot be read from its mail: " + Causes.of(e));
    }
  }

  /** Oldest first. A mail that was delivered twice counts once. */
  private Map<File, Attachment> list(Folder folder, Consumer<String> unconfirmed)
      throws MessagingException, IOException {
    Message[] mails = folder.search(search());
    FetchProfile wanted = new FetchProfile();
    wanted.add(FetchProfile.Item.ENVELOPE);
    wanted.add(FetchProfile.Item.CONTENT_INFO);
    wanted.add(RESULTS);
    folder.fetch(mails, wanted);
    List<Attachment> found = new ArrayList<>();
    for (Message mail : mails) {
      Optional<String> sender = senders.listed(mail.getFrom());
      if (sender.isEmpty()) {
        continue;
      }
      if (senders.confirmed(sender.get(), mail.getHeader(RESULTS))) {
        found.addAll(attachments(mail, sender.get()));
      } else {
        unconfirmed.accept(
            named(mail, sender.get())
                + " is left alone: its first "
                + RESULTS
                + " header does not confirm its sender's domain, as authenticatedSenders demands.");
      }
    }
    found.sort(Comparator.comparingLong(Attachment::received));
    Set<String> names = new HashSet<>();
    Map<File, Attachment> byFile = new LinkedHashMap<>();
    found.stream()
        .filter(attachment -> names.add(attachment.file().name()))
        .forEach(attachment -> byFile.put(attachment.file(), attachment));
    return byFile;
  }

  /** Going past a mail that cannot be read would lose it unnoticed. */
  private List<Attachment> attachments(Message mail, String sender)
      throws MessagingException, IOException {
    try {
      return Attachment.of((MimeMessage) mail, sender, choice.matches());
    } catch (MessagingException | IOException e) {
      throw new IOException(
          named(mail, sender)
              + " cannot be read: "
              + Causes.of(e)
              + ". If that stays so, move the mail to another folder.");
    }
  }

  private static String named(Message mail, String sender) throws MessagingException {
    return "The mail from " + sender + " of " + mail.getReceivedDate().toInstant();
  }

  private void warnOnce(String warning) {
    if (warned.add(warning)) {
      LOG.warn("In {}: {}", server.server(), warning);
    }
  }

  /** The server looks for parts of the header's text, so it only narrows the choice. */
  private SearchTerm search() {
    SearchTerm from =
        senders.entries().stream()
            .<SearchTerm>map(entry -> new FromStringTerm(StringUtils.stripStart(entry, "@")))
            .reduce(OrTerm::new)
            .orElseThrow();
    return since
        .map(day -> Date.from(day.atStartOfDay(ZoneId.systemDefault()).toInstant()))
        .<SearchTerm>map(day -> new AndTerm(from, new ReceivedDateTerm(ComparisonTerm.GE, day)))
        .orElse(from);
  }
}
