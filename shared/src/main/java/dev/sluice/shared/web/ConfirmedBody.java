package dev.sluice.shared.web;

import dev.sluice.shared.text.Digests;
import java.io.IOException;
import java.io.InputStream;
import java.security.DigestInputStream;
import java.util.function.Supplier;

/** A download whose server does not mark its end. It is whole only if a second one is the same. */
final class ConfirmedBody extends DigestInputStream {
  private final Supplier<InputStream> again;
  private boolean confirmed;

  ConfirmedBody(InputStream first, Supplier<InputStream> again) {
    super(first, Digests.sha256());
    this.again = again;
  }

  @Override
  public int read() throws IOException {
    return checked(super.read());
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return checked(super.read(into, offset, length));
  }

  private int checked(int result) throws IOException {
    if (result < 0 && !confirmed) {
      if (!Digests.finish(digest).equals(Digests.of(again.get()))) {
        throw new IOException(
            "the server gives no length, and two downloads differ, so one may be cut short. Have it send Content-Length or chunks.");
      }
      confirmed = true;
    }
    return result;
  }
}
