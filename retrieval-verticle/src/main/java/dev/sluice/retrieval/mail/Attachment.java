package dev.sluice.retrieval.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.shared.extension.Shelf;
import dev.sluice.shared.text.Digests;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.Part;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeUtility;
import java.io.IOException;
import java.io.InputStream;
import java.io.UnsupportedEncodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;

/**
 * A file in a mail.
 *
 * @param file as the feed remembers it. Its name has a mark of the mail in it, its size is that
 *     within the mail, or 0 if it is the whole mail, and its time is when that was sent.
 * @param domain its sender's
 * @param received when the mail arrived, in milliseconds since 1970
 */
record Attachment(Shelf.File file, String domain, long received, Part part) {
  private static final int MARK_LENGTH = 12;

  /** How far a sender's clock may be ahead. A mail dated later would stay the newest for long. */
  private static final long AHEAD = Duration.ofDays(1).toMillis();

  /**
   * Those whose own names match, also in a forwarded mail. A file is known by what its mail says of
   * itself, since a move to another server gives a mail another number and time of arrival.
   */
  static List<Attachment> of(MimeMessage mail, String sender, Predicate<String> matches)
      throws MessagingException, IOException {
    long received = mail.getReceivedDate().toInstant().toEpochMilli();
    long sent =
        mail.getMessageID() == null || mail.getSentDate() == null
            ? received
            : mail.getSentDate().toInstant().toEpochMilli();
    String identity =
        String.join(
            "\n",
            Arrays.toString(mail.getFrom()),
            mail.getSubject(),
            mail.getMessageID(),
            Long.toString(sent));
    List<Part> parts = new ArrayList<>();
    gather(mail, parts);
    List<Attachment> found = new ArrayList<>();
    for (int place = 0; place < parts.size(); place++) {
      Part part = parts.get(place);
      String name = name(part);
      if (!name.isEmpty() && matches.test(name)) {
        // The size of a mail that is all attachment includes the headers that its way has added.
        int size = part.equals(mail) ? 0 : part.getSize();
        String mark =
            Digests.of((identity + "\n" + place + "\n" + size).getBytes(UTF_8))
                .substring(0, MARK_LENGTH);
        found.add(
            new Attachment(
                new Shelf.File(
                    name.replaceFirst("(\\.[^.]*)?$", "-" + mark + "$1"),
                    size,
                    sent > received + AHEAD ? received : sent),
                Senders.domain(sender),
                received,
                part));
      }
    }
    return found;
  }

  /**
   * Whether it came after another that may be about the same rows: one from the same domain, or
   * with the same name. A late copy of an older mail does not count.
   */
  boolean supersedes(Attachment other) {
    return received > other.received
        && file.modified() >= other.file.modified()
        && (domain.equals(other.domain) || series().equalsIgnoreCase(other.series()));
  }

  /** The letters of its name, without the mark, the extension, and any date or number. */
  private String series() {
    return file.name().replaceAll("-\\p{XDigit}{" + MARK_LENGTH + "}(\\.[^.]*)?$|\\..*|\\P{L}", "");
  }

  void download(Path to) throws IOException, MessagingException {
    try (InputStream bytes = part.getInputStream()) {
      Files.copy(bytes, to, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private static void gather(Part part, List<Part> into) throws MessagingException, IOException {
    if (part.isMimeType("multipart/*") && part.getContent() instanceof Multipart several) {
      for (int at = 0; at < several.getCount(); at++) {
        gather(several.getBodyPart(at), into);
      }
    } else if (part.isMimeType("message/rfc822") && part.getContent() instanceof Part forwarded) {
      gather(forwarded, into);
    } else {
      into.add(part);
    }
  }

  /** Empty for a mail's text. Some programs give a file's whole path. */
  private static String name(Part part) throws MessagingException, IOException {
    String name = Objects.toString(part.getFileName(), "");
    try {
      name = MimeUtility.decodeText(name);
    } catch (UnsupportedEncodingException unknown) {
      // In a character set that Java lacks, the extension still reads as ASCII.
      name = MimeUtility.decodeText(name.replaceAll("=\\?[^?]*\\?([BbQq])\\?", "=?ISO-8859-1?$1?"));
    }
    return StringUtils.right(
        name.replaceFirst("(?s).*[/\\\\]", "").replaceAll("\\p{Cntrl}", "").strip(), 200);
  }
}
