package dev.sluice.exchange.compare;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.sluice.exchange.edits.GalleryEdit;
import dev.sluice.exchange.state.MediaNames;
import dev.sluice.exchange.state.Picture;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductVideo;
import dev.sluice.shared.schema.StoreSchema;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A product's images, with their roles, labels and visibility. A store view changes only the last
 * three.
 */
public final class Gallery {
  private Gallery() {}

  /** The scope's gallery as it is stored. */
  public static List<Picture> held(Comparison product) {
    StoreSchema.View view = product.view();
    return view == null ? product.stored().gallery() : product.stored().in(view).gallery();
  }

  /** Whether the name is that of a file of the store's own, as in an export. */
  public static boolean stored(Comparison product, String name) {
    return held(product).stream().anyMatch(picture -> picture.file().equals(name));
  }

  static Findings compare(Comparison product, FetchedFiles files, boolean exact) {
    List<ProductItem.Image> given = product.wanted().images();
    Map<String, String> roles = product.wanted().roles();
    List<ProductVideo> videos = product.wanted().videos();
    if (given == null && videos == null && roles.isEmpty() && !RoleLabels.given(product.wanted())) {
      return Findings.NONE;
    }
    List<Picture> held = held(product);
    Map<ProductItem.Image, Optional<StoreSession.Media>> images = new LinkedHashMap<>();
    distinct(requireNonNullElse(given, List.of()))
        .forEach(image -> images.put(image, media(product, image.name(), files)));
    // An export names a video's preview by its file. Any other image is not that, whatever it
    // shows.
    List<Picture> candidates =
        held.stream()
            .filter(
                picture ->
                    picture.image()
                        || images.keySet().stream()
                            .anyMatch(image -> picture.isNamed(image.name())))
            .toList();
    List<ImageMatch.Match> matches =
        new ImageMatch(product.marks(), files.storedHashes()).match(images, candidates);
    boolean replace = product.view() == null && given != null && product.replaces(given);
    // By file, or for a new image by its row's name. Only the columns of videos remove those.
    Map<String, Picture> gallery = new LinkedHashMap<>();
    held.stream()
        .filter(
            picture ->
                !replace
                    || !picture.image()
                    || matches.stream().anyMatch(match -> picture.equals(match.picture())))
        .forEach(picture -> gallery.put(picture.id() + picture.file(), picture));
    Map<String, String> places = new LinkedHashMap<>();
    Set<String> labelled = new HashSet<>();
    Map<String, String> marks = new HashMap<>();
    int last = held.stream().mapToInt(Picture::position).max().orElse(0);
    for (ImageMatch.Match match : matches) {
      ProductItem.Image image = match.image();
      Picture picture = match.picture();
      String place = picture == null ? "" : picture.id() + picture.file();
      if (picture == null || !match.current()) {
        gallery.remove(place);
        place = "new " + image.name();
        picture =
            upload(
                product,
                match,
                picture != null
                    ? picture.position()
                    : requireNonNullElse(image.position(), ++last));
      } else if (match.media() != null) {
        marks.put(ImageMatch.mark(picture.file()), ImageMatch.proof(match.media(), image.name()));
      }
      gallery.put(
          place,
          picture
              .shown(image.label(), image.hidden())
              .at(requireNonNullElse(image.position(), picture.position())));
      if (image.label() != null) {
        labelled.add(place);
      }
      places.put(image.name(), place);
    }
    if (videos != null) {
      new Videos(product, files, gallery, marks).apply(videos);
    }
    roles.forEach(
        (role, name) ->
            gallery.replaceAll(
                (place, picture) ->
                    picture.withRole(
                        role,
                        places.containsKey(name)
                            ? place.equals(places.get(name))
                            : !picture.image() && picture.isNamed(name))));
    if (replace && product.wanted().earlier() == null) {
      order(gallery, List.copyOf(places.values()));
    }
    Findings labels = RoleLabels.apply(product, held, gallery, labelled, exact);
    GalleryEdit edit =
        new GalleryEdit(held, List.copyOf(gallery.values()), roles.keySet(), Set.of());
    return (edit.empty() ? Findings.NONE : Findings.of(edit))
        .and(Findings.marking(marks))
        .and(labels);
  }

  /** Puts some pictures in an order, unless they stand in it. The others keep their positions. */
  private static void order(Map<String, Picture> gallery, List<String> places) {
    List<Integer> positions =
        places.stream().map(place -> requireNonNull(gallery.get(place)).position()).toList();
    if (!positions.equals(positions.stream().sorted().toList())) {
      Set<Integer> taken =
          gallery.entrySet().stream()
              .filter(entry -> !places.contains(entry.getKey()))
              .map(entry -> entry.getValue().position())
              .collect(toSet());
      Iterator<Integer> free =
          Stream.iterate(1, at -> at + 1).filter(at -> !taken.contains(at)).iterator();
      places.forEach(
          place -> gallery.computeIfPresent(place, (same, picture) -> picture.at(free.next())));
    }
  }

  /** Each name once, with what the rows say of it. */
  private static Collection<ProductItem.Image> distinct(List<ProductItem.Image> images) {
    Map<String, ProductItem.Image> byName = new LinkedHashMap<>();
    images.forEach(
        image ->
            byName.merge(
                image.name(),
                image,
                (first, then) ->
                    new ProductItem.Image(
                        first.name(),
                        then.label() != null ? then.label() : first.label(),
                        then.hidden() != null ? then.hidden() : first.hidden())));
    return byName.values();
  }

  /** Empty for a file of the store's own that has no other source. */
  private static Optional<StoreSession.Media> media(
      Comparison product, String name, FetchedFiles files) {
    if (stored(product, name) && !files.fetched().containsKey(name)) {
      return Optional.empty();
    }
    String column =
        product.wanted().roles().entrySet().stream()
            .filter(role -> role.getValue().equals(name))
            .map(role -> ProductColumns.of(role.getKey()))
            .findFirst()
            .orElse(ProductColumns.IMAGES);
    return files.image(column, name);
  }

  /** A new picture. One that replaces another keeps its label and roles. */
  private static Picture upload(Comparison product, ImageMatch.Match match, int position) {
    String name = match.image().name();
    StoreSession.Media media = match.media();
    if (media == null || product.view() != null) {
      throw new RowFault(
          RowFault.Code.IMAGE,
          ProductColumns.IMAGES,
          RowFault.quote(name) + " is not in the product's gallery.");
    }
    return requireNonNullElse(match.picture(), Picture.blank("image"))
        .at(position)
        .replacedBy(MediaNames.fileName(name, media.imageType()), new Picture.Upload(name, media));
  }
}
