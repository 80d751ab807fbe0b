package dev.sluice.exchange.state;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.shared.extension.StoreSession;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An image or a video in a product's gallery.
 *
 * @param id 0 while it is not in the store
 * @param video what a video shows, as the store gave it; empty for an image
 * @param upload the bytes of one that is not in the store
 */
public record Picture(
    int id,
    String file,
    String mediaType,
    String label,
    int position,
    boolean hidden,
    List<String> roles,
    Map<String, Object> video,
    @Nullable Upload upload) {

  /** A file that is to go to the store, and the name that its row has for it. */
  public record Upload(String source, StoreSession.Media media) {
    public String base64() {
      return Base64.getEncoder().encodeToString(media.bytes().get());
    }
  }

  public static final String VIDEO = "external-video";

  private static final String CONTENT = "video_content";

  public boolean image() {
    return mediaType.equals("image");
  }

  /** A video's url, title or description. Empty for none. */
  public String ofVideo(String field) {
    return video.get(CONTENT) instanceof Map<?, ?> content
        ? Objects.toString(content.get("video_" + field), "")
        : "";
  }

  /** With another url, title or the like. Null leaves it as it is. */
  public Picture withVideo(String field, @Nullable String value) {
    if (value == null) {
      return this;
    }
    Map<Object, Object> content =
        new LinkedHashMap<>(
            video.get(CONTENT) instanceof Map<?, ?> held ? held : Map.of("media_type", VIDEO));
    content.put("video_" + field, value);
    Map<String, Object> all = new LinkedHashMap<>(video);
    all.put(CONTENT, content);
    return new Picture(id, file, mediaType, label, position, hidden, roles, all, upload);
  }

  /** A new entry with another file, which is shown as this one is. */
  public Picture replacedBy(String otherFile, Upload bytes) {
    return new Picture(0, otherFile, mediaType, label, position, hidden, roles, video, bytes);
  }

  /** A new entry that has no file yet. */
  public static Picture blank(String mediaType) {
    return new Picture(0, "", mediaType, "", 0, false, List.of(), Map.of(), null);
  }

  /** Whether a row's name is that of its file in the store, or of its upload. */
  public boolean isNamed(String name) {
    return name.equals(upload == null ? file : upload.source());
  }

  /** What is null stays as it is. */
  public Picture shown(@Nullable String newLabel, @Nullable Boolean newHidden) {
    return new Picture(
        id,
        file,
        mediaType,
        requireNonNullElse(newLabel, label),
        position,
        requireNonNullElse(newHidden, hidden),
        roles,
        video,
        upload);
  }

  public Picture at(int other) {
    return new Picture(id, file, mediaType, label, other, hidden, roles, video, upload);
  }

  public Picture withRole(String role, boolean holds) {
    return new Picture(
        id,
        file,
        mediaType,
        label,
        position,
        hidden,
        Stream.concat(
                roles.stream().filter(other -> !other.equals(role)),
                holds ? Stream.of(role) : Stream.empty())
            .toList(),
        video,
        upload);
  }
}
