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

  /** The files of the images that go. */
  public List<String> removed() {
    return from.stream()
        .filter(
            old ->
                old.image() && to.stream().noneMatch(picture -> picture.file().equals(old.file())))
        .map(Picture::file)
        .toList();
  }

  /** Whether the two galleries read alike. */
  public boolean empty() {
    return differences().isEmpty();
  }

  @Override
  public List<Change> changes(UndoItem undo) {
    Trace trace =
        undo.gallery(
                from.stream()
                    .filter(picture -> picture.image() && !lost.contains(picture.file()))
                    .toList())
            .trace(ProductColumns.IMAGES, state(from), state(to));
    return differences().stream().map(change -> change.traced(trace)).toList();
  }

  private List<Change> differences() {
    return Stream.concat(
            Stream.of(
                Change.of(ProductColumns.IMAGES, show(from), show(to)),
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

  private static String show(List<Picture> gallery) {
    return gallery.stream()
        .map(
            picture ->
                picture.file()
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
