package dev.sluice.gateway.http;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.Owner;
import dev.sluice.gateway.ledger.StoredSources;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.text.Digests;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.security.DigestInputStream;
import java.util.Base64;
import java.util.Collection;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Joins a source that came in pieces. They are parts of one base64 text, cut anywhere. */
record Pieces(Ledger ledger) {
  static boolean base64(String text) {
    return text.chars()
        .allMatch(c -> c < 0x80 && (Character.isLetterOrDigit(c) || "+/=\r\n".indexOf(c) >= 0));
  }

  /** Goes on after padding, where the JDK's decoder would end without a word. */
  @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
  static InputStream decode(InputStream text) {
    PushbackInputStream source = new PushbackInputStream(new BufferedInputStream(text));
    return new SequenceInputStream(
        new Enumeration<InputStream>() {
          @Override
          public boolean hasMoreElements() {
            try {
              int next = source.read();
              if (next >= 0) {
                source.unread(next);
              }
              return next >= 0;
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }

          @Override
          public InputStream nextElement() {
            return Base64.getMimeDecoder()
                .wrap(org.apache.commons.io.input.CloseShieldInputStream.wrap(source));
          }
        });
  }

  List<Integer> missing(StoredSources.Stored source) {
    Set<Integer> present = ledger.sources().pieces(source.id()).keySet();
    return IntStream.rangeClosed(1, requireNonNullElse(source.piecesCount(), 0))
        .filter(number -> !present.contains(number))
        .boxed()
        .toList();
  }

  /** Two last pieces may come at once. Both join them, and the first to finish counts. */
  @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
  void joinIfComplete(StoredSources.Stored source) {
    Collection<String> pieces = ledger.sources().pieces(source.id()).values();
    if (!Integer.valueOf(pieces.size()).equals(source.piecesCount())) {
      return;
    }
    Iterator<String> names = pieces.iterator();
    try {
      DigestInputStream text =
          new DigestInputStream(
              new SequenceInputStream(
                  new Enumeration<InputStream>() {
                    @Override
                    public boolean hasMoreElements() {
                      return names.hasNext();
                    }

                    @Override
                    public InputStream nextElement() {
                      return ledger
                          .uploads()
                          .open(names.next())
                          .orElseThrow(() -> new ImportFault("A piece is gone."))
                          .bytes();
                    }
                  }),
              Digests.sha256());
      String whole =
          ledger.uploads().store(decode(text), "csv", Owner.ofToken(source.user())).filename();
      String hash = Digests.finish(text.getMessageDigest());
      boolean right = hash.equals(source.dataHash());
      String error =
          right
              ? null
              : "The pieces together have the SHA-256 "
                  + hash
                  + ", but data_hash is "
                  + source.dataHash()
                  + ". Check the hash, and send all pieces again.";
      if (!ledger.sources().conclude(source.id(), right ? whole : null, error) || !right) {
        ledger.uploads().delete(whole);
      }
    } catch (IOException e) {
      ledger
          .sources()
          .conclude(
              source.id(),
              null,
              "The pieces together are not valid base64, so they do not match data_hash. Send all pieces again.");
    } catch (ImportFault replacedOrJoined) {
      joinIfComplete(source);
    }
  }
}
