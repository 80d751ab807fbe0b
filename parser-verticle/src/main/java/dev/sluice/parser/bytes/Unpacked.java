package dev.sluice.parser.bytes;

import dev.sluice.shared.fault.ImportFault;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.io.input.ProxyInputStream;

/**
 * Unpacked bytes, which stop early if there are absurdly many, and fail if their checksum is off.
 */
final class Unpacked extends ProxyInputStream {
  private final CRC32 checksum;
  private final LongSupplier packedBytes;
  private final long expectedChecksum;
  private final Closeable onClose;
  private long count;

  /** A negative checksum is not checked. */
  Unpacked(InputStream in, LongSupplier packedBytes, long expectedChecksum, Closeable onClose) {
    this(new CheckedInputStream(in, new CRC32()), packedBytes, expectedChecksum, onClose);
  }

  private Unpacked(
      CheckedInputStream in, LongSupplier packedBytes, long expectedChecksum, Closeable onClose) {
    super(in);
    this.checksum = (CRC32) in.getChecksum();
    this.packedBytes = packedBytes;
    this.expectedChecksum = expectedChecksum;
    this.onClose = onClose;
  }

  @Override
  protected void afterRead(int read) throws IOException {
    if (read < 0 && expectedChecksum >= 0 && checksum.getValue() != expectedChecksum) {
      throw new IOException("a checksum in the zip does not match");
    }
    count += Math.max(0, read);
    if (count > Limits.UNPACKED_BYTES
        || (count > Limits.UNPACKED_FREELY
            && count / Math.max(1, packedBytes.getAsLong()) > Limits.UNPACKED_RATIO)) {
      throw new ImportFault(
          "The source's unpacked data passes the limit of "
              + (Limits.UNPACKED_BYTES >> 30)
              + " GiB, or of "
              + Limits.UNPACKED_RATIO
              + " times its packed size. Send it unpacked, or in parts.");
    }
  }

  @Override
  public void close() throws IOException {
    try (onClose) {
      super.close();
    }
  }
}
