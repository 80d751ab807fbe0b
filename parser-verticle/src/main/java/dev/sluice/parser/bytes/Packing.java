package dev.sluice.parser.bytes;

import static java.util.stream.Collectors.joining;

import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.Format;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.lang3.Strings;

/** Opens gzip and zip sources. */
public final class Packing {
  private static final Pattern DATA_FILE =
      Pattern.compile(
          "(?i).*\\.(csv|tsv|tab|txt|xlsx|xlsm|xls|ods|yml|json|jsonl|ndjson|xml|gz|zip)");

  private Packing() {}

  public static boolean packed(byte[] head) {
    return zip(head) || (head.length > 2 && head[0] == 0x1f && head[1] == (byte) 0x8b);
  }

  public static boolean zip(byte[] head) {
    return head.length > 4 && head[0] == 'P' && head[1] == 'K' && (head[2] == 3 || head[2] == 5);
  }

  /** The bytes inside a gzip, or those of a zip's one data file. */
  public static InputStream unpack(Parser.Input input, Format format) throws IOException {
    if (!zip(input.head())) {
      GzipCompressorInputStream gzip =
          GzipCompressorInputStream.builder()
              .setInputStream(input.stream())
              .setDecompressConcatenated(true)
              .get();
      return new Unpacked(gzip, gzip::getCompressedCount, -1, gzip);
    }
    ZipFile zip = open(input.file());
    boolean handedOver = false;
    try {
      InputStream entry = read(zip, dataEntry(zip, format), zip);
      handedOver = true;
      return entry;
    } finally {
      if (!handedOver) {
        zip.close();
      }
    }
  }

  public static ZipFile open(Path file) throws IOException {
    return ZipFile.builder().setPath(file).get();
  }

  /** An entry's bytes, within the limits and checked against its checksum. */
  public static InputStream read(ZipFile zip, ZipArchiveEntry entry, Closeable onClose)
      throws IOException {
    if (!zip.canReadEntryData(entry)) {
      throw new ImportFault(
          "The zip has a password, or is packed in an unusual way. Make it again as a plain zip.");
    }
    return new Unpacked(
        zip.getInputStream(entry), entry::getCompressedSize, entry.getCrc(), onClose);
  }

  private static ZipArchiveEntry dataEntry(ZipFile zip, Format format) {
    List<ZipArchiveEntry> files =
        Collections.list(zip.getEntries()).stream()
            .filter(
                entry ->
                    !entry.isDirectory()
                        && !entry.getName().startsWith("__MACOSX/")
                        && !("/" + entry.getName()).contains("/."))
            .toList();
    if (zip.getEntry("mimetype") != null && zip.getEntry("content.xml") != null) {
      throw new ImportFault(
          "The source is an OpenDocument file, but no spreadsheet. Ask for it as a spreadsheet or CSV.");
    }
    String wanted = format.entry();
    List<ZipArchiveEntry> data =
        files.stream()
            .filter(
                entry ->
                    wanted == null
                        ? files.size() == 1 || DATA_FILE.matcher(entry.getName()).matches()
                        : Strings.CI.endsWith("/" + entry.getName(), "/" + wanted))
            .toList();
    List<ZipArchiveEntry> likely =
        data.stream()
            .filter(entry -> !Strings.CI.endsWithAny(entry.getName(), ".txt", ".zip"))
            .toList();
    List<ZipArchiveEntry> found = likely.isEmpty() ? data : likely;
    if (found.size() != 1) {
      throw new ImportFault(
          "The zip holds "
              + (found.isEmpty() ? "no" : "more than one")
              + " data file"
              + (wanted == null ? "" : " named " + wanted)
              + ". Name one with format.entry. It holds: "
              + (found.isEmpty() ? files : found)
                  .stream().limit(10).map(ZipArchiveEntry::getName).collect(joining(", "))
              + ".");
    }
    return found.get(0);
  }
}
