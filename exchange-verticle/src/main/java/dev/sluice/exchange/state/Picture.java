package dev.sluice.exchange.state;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.shared.extension.StoreSession;
import java.util.Base64;
import java.util.List;
import java.util.Map;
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

  public boolean image() {
    return mediaType.equals("image");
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
