package dev.sluice.exchange.edits;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import dev.sluice.exchange.state.Picture;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.text.Digests;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The product's gallery in one scope.
 *
 * @param roles those that the rows name
 * @param lost the files that go, and of which there is no copy
 */
public record GalleryEdit(List<Picture> from, List<Picture> to, Set<String> roles, Set<String> lost)
    implements Edit {
  private static final String ORDER = ProductColumns.IMAGES + " (order)";

  /** The files of the images and previews that go. */
  public List<String> removed() {
    return from.stream()
        .filter(old -> to.stream().noneMatch(picture -> picture.file().equals(old.file())))
        .map(Picture::file)
        .toList();
  }

  /** Whether the two galleries read alike. */
  public boolean empty() {
    return differences().isEmpty();
  }

  @Override
  public List<Change> changes(UndoItem undo) {
    List<Picture> kept = from.stream().filter(picture -> !lost.contains(picture.file())).toList();
    Trace images = undo.gallery(kept).trace(ProductColumns.IMAGES, state(from), state(to));
    // A store view shows the default's videos, and has only their captions.
    Trace videos =
        undo.ofView()
            ? images
            : undo.another()
                .videos(kept)
                .trace(ProductColumns.VIDEOS, videoState(from), videoState(to));
    return differences().stream()
        .map(
            change -> change.traced(change.field().equals(ProductColumns.VIDEOS) ? videos : images))
        .toList();
  }

  private List<Change> differences() {
    return Stream.concat(
            Stream.of(
                Change.of(ProductColumns.IMAGES, show(from, true), show(to, true)),
                Change.of(ProductColumns.VIDEOS, show(from, false), show(to, false)),
                Change.of(ORDER, order(from, to), order(to, from))),
            roles.stream()
                .map(
                    role ->
                        Change.of(ProductColumns.of(role), holder(from, role), holder(to, role))))
        .filter(change -> !Objects.equals(change.from(), change.to()))
        .toList();
  }

  /**
   * The same before a save as after it, although the store files each image, and may number its
   * name.
   */
  private static String state(List<Picture> gallery) {
    return Digests.of(
        gallery.stream()
            .map(
                picture ->
                    List.of(
                            picture
                                .file()
                                .toLowerCase(Locale.ROOT)
                                .replaceAll(".*/|(_\\d+)+(?=\\.)", ""),
                            picture.label(),
                            picture.hidden(),
                            picture.roles().stream().sorted().toList())
                        .toString())
            .sorted()
            .collect(joining())
            .getBytes(UTF_8));
  }

  /** The same for its videos. */
  public static String videoState(List<Picture> gallery) {
    List<Picture> videos = gallery.stream().filter(picture -> !picture.image()).toList();
    return Digests.of(
        (state(videos) + videos.stream().map(GalleryEdit::film).sorted().toList()).getBytes(UTF_8));
  }

  /** What a video shows, before the name of its preview. Empty for an image. */
  private static String film(Picture picture) {
    return picture.image()
        ? ""
        : picture.ofVideo("url")
            + Stream.of("title", "description")
                .map(picture::ofVideo)
                .filter(text -> !text.isEmpty())
                .map(text -> " \"" + text + "\"")
                .collect(joining())
            + " with ";
  }

  private static String show(List<Picture> gallery, boolean images) {
    return gallery.stream()
        .filter(picture -> picture.image() == images)
        .map(
            picture ->
                film(picture)
                    + picture.file()
                    + (picture.label().isEmpty() ? "" : " \"" + picture.label() + "\"")
                    + (picture.hidden() ? " (hidden)" : ""))
        .sorted()
        .collect(joining(", "));
  }

  /** The files that both galleries have, as the first shows them. */
  private static String order(List<Picture> gallery, List<Picture> other) {
    return gallery.stream()
        .filter(
            picture ->
                picture.id() != 0 && other.stream().anyMatch(same -> same.id() == picture.id()))
        .sorted(comparingInt(Picture::position).thenComparingInt(Picture::id))
        .map(Picture::file)
        .collect(joining(", "));
  }

  private static String holder(List<Picture> gallery, String role) {
    return gallery.stream()
        .filter(picture -> picture.roles().contains(role))
        .map(Picture::file)
        .findFirst()
        .orElse("");
  }
}
