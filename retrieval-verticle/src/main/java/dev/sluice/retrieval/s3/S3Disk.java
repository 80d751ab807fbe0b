package dev.sluice.retrieval.s3;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.retrieval.feeds.Disk;
import dev.sluice.retrieval.feeds.Xml;
import dev.sluice.shared.extension.Shelf;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import io.vertx.core.http.HttpMethod;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/** A bucket, whose keys are taken for paths. */
final class S3Disk implements Disk {
  private static final int NOT_IMPLEMENTED = 501;

  private final Bucket bucket;
  private final String watched;

  /** The ETag that each key was last listed with. */
  private final Map<String, String> versions = new HashMap<>();

  /** Takes the folder that the feed watches. */
  S3Disk(Bucket bucket, String watched) {
    this.bucket = bucket;
    this.watched = watched;
  }

  @Override
  public List<Shelf.File> list(String folder) throws IOException {
    String prefix = key(folder + "/");
    Map<String, String> query =
        new HashMap<>(
            Map.of("list-type", "2", "prefix", prefix, "delimiter", "/", "encoding-type", "url"));
    List<Shelf.File> files = new ArrayList<>();
    Set<String> tokens = new HashSet<>();
    while (true) {
      Element page = page(folder, query);
      boolean escaped = Xml.text(page, "EncodingType").equals("url");
      for (Element object : Xml.at(page, "Contents").toList()) {
        String key =
            escaped ? URLDecoder.decode(Xml.text(object, "Key"), UTF_8) : Xml.text(object, "Key");
        // A console's "new folder" is an object whose key ends in a slash.
        if (key.startsWith(prefix) && key.substring(prefix.length()).matches("[^/]+")) {
          versions.put(key, Xml.text(object, "ETag"));
          files.add(file(key.substring(prefix.length()), object));
        }
      }
      if (!Xml.text(page, "IsTruncated").equals("true")) {
        return files;
      }
      String token = Xml.text(page, "NextContinuationToken");
      if (token.isEmpty() || !tokens.add(token)) {
        throw new ImportFault(
            bucket + " has more files than it lists. Its server must support ListObjectsV2.");
      }
      query.put("continuation-token", token);
    }
  }

  /** A key that may not list archived/ can still read the feed's files. */
  private Element page(String folder, Map<String, String> query) throws IOException {
    try {
      Element page = bucket.ask(HttpMethod.GET, "", query, Map.of());
      if (!page.getLocalName().equals("ListBucketResult")) {
        throw new ImportFault(
            bucket + " answered with no list of files. Check endpoint and pathStyle.");
      }
      return page;
    } catch (Bucket.Refusal refusal) {
      if (refusal.lasts() && folder.equals(watched)) {
        throw new ImportFault(Causes.of(refusal));
      }
      throw refusal;
    }
  }

  private Shelf.File file(String name, Element object) throws IOException {
    try {
      return new Shelf.File(
          name,
          Long.parseLong(Xml.text(object, "Size")),
          Instant.parse(Xml.text(object, "LastModified")).toEpochMilli());
    } catch (NumberFormatException | DateTimeException e) {
      throw new IOException(bucket + " lists " + name + " without a size or a time.");
    }
  }

  /** A bucket has no folders to make. */
  @Override
  public void makeFolder(String folder) {}

  @Override
  public void download(String path, Path to) throws IOException {
    try (InputStream bytes =
        bucket.call(HttpMethod.GET, key(path), Map.of(), Map.of(), null).body()) {
      Files.copy(bytes, to, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  @Override
  public void upload(Path from, String path) throws IOException {
    finish(HttpMethod.PUT, path, Map.of(), from);
  }

  /** Both steps name the version that was listed, so that a newer upload is not put away unread. */
  @Override
  public void move(String from, String to) throws IOException {
    String version = versions.getOrDefault(key(from), "");
    Map<String, String> copy = new HashMap<>();
    copy.put("x-amz-copy-source", "/" + bucket.name() + "/" + Bucket.escaped(key(from)));
    if (!version.isEmpty()) {
      copy.put("x-amz-copy-source-if-match", version);
    }
    bucket.ask(HttpMethod.PUT, key(to), Map.of(), copy);
    try {
      finish(
          HttpMethod.DELETE,
          from,
          version.isEmpty() ? Map.of() : Map.of("if-match", version),
          null);
    } catch (Bucket.Refusal refusal) {
      if (refusal.status != NOT_IMPLEMENTED) {
        throw refusal;
      }
      delete(from);
    }
  }

  @Override
  public void delete(String path) throws IOException {
    finish(HttpMethod.DELETE, path, Map.of(), null);
  }

  @Override
  public void close() {}

  private void finish(
      HttpMethod method, String path, Map<String, String> headers, @Nullable Path file)
      throws IOException {
    try (InputStream answer = bucket.call(method, key(path), Map.of(), headers, file).body()) {
      answer.transferTo(OutputStream.nullOutputStream());
    }
  }

  private static String key(String path) {
    return StringUtils.stripStart(path, "/");
  }
}
