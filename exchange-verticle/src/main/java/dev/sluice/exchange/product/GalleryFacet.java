package dev.sluice.exchange.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.text.Digests;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A product's images, with their roles, labels and visibility. A store view changes only the last
 * three.
 */
final class GalleryFacet implements Facet {
  private static final String ENTRIES = "media_gallery_entries";
  private static final int FETCHES_AT_ONCE = 6;

  private final StoreSession store;
  private final boolean hasImageSource;
  private final boolean inView;

  GalleryFacet(StoreSession store, Batch batch, boolean inView) {
    this.store = store;
    this.hasImageSource = batch.options().imagesFileDir() != null || batch.imageArchive() != null;
    this.inView = inView;
  }

  @Override
  public void prepare(List<Draft> drafts) {
    List<String> names =
        drafts.stream()
            .filter(draft -> draft.wanted.images() != null && !draft.verifying)
            .flatMap(
                draft ->
                    images(draft).stream()
                        .map(ProductItem.Image::name)
                        .filter(name -> hasImageSource || !stored(draft, name)))
            .distinct()
            .toList();
    Threads.sideBySide(
        names,
        FETCHES_AT_ONCE,
        name -> {
          try {
            return store.media(name);
          } catch (ImportFault toldToItsRow) {
            return toldToItsRow;
          }
        });
  }

  @Override
  public void plan(Draft draft) {
    List<ProductItem.Image> given = draft.wanted.images();
    if (given == null && draft.wanted.roles().isEmpty()) {
      return;
    }
    draft.compared = true;
    JsonNode held = draft.stored.path(ENTRIES);
    Map<ProductItem.Image, Optional<StoreSession.Media>> images = new LinkedHashMap<>();
    images(draft).forEach(image -> images.put(image, fetch(draft, image.name())));
    List<ImageMatch.Match> matches = new ImageMatch(store, draft.marks(), held).match(images);
    boolean replace = !inView && given != null && draft.replaces(given);
    Map<JsonNode, ObjectNode> kept = new LinkedHashMap<>();
    // A file cannot name a video, so replace leaves those.
    held.valueStream()
        .filter(
            entry ->
                !replace
                    || !entry.path("media_type").asText().equals("image")
                    || matches.stream().anyMatch(match -> entry.equals(match.entry())))
        .forEach(entry -> kept.put(entry, entry.deepCopy()));
    List<ObjectNode> added = new ArrayList<>();
    Map<String, ObjectNode> byName = new HashMap<>();
    int position =
        held.valueStream().mapToInt(entry -> entry.path("position").asInt()).max().orElse(0);
    for (ImageMatch.Match match : matches) {
      ObjectNode entry =
          match.current()
              ? requireNonNull(kept.get(match.entry()))
              : upload(
                  draft,
                  match,
                  match.entry() == null
                      ? requireNonNullElse(match.image().position(), ++position)
                      : match.entry().path("position").asInt());
      if (!match.current()) {
        kept.remove(match.entry());
        added.add(entry);
      }
      if (match.image().label() != null) {
        entry.put("label", match.image().label());
      }
      if (match.image().hidden() != null) {
        entry.put("disabled", match.image().hidden());
      }
      byName.put(match.image().name(), entry);
    }
    ArrayNode gallery = Wire.array().addAll(kept.values()).addAll(added);
    for (Map.Entry<String, String> role : draft.wanted.roles().entrySet()) {
      gallery.forEach(
          entry ->
              ((ObjectNode) entry)
                  .withArrayProperty("types")
                  .removeIf(type -> type.asText().equals(role.getKey())));
      Optional.ofNullable(byName.get(role.getValue()))
          .ifPresent(entry -> entry.withArrayProperty("types").add(role.getKey()));
    }
    List<Change> changes =
        Stream.concat(
                Stream.of(Change.of(ProductColumns.IMAGES, show(held), show(gallery))),
                draft.wanted.roles().keySet().stream()
                    .map(
                        role ->
                            Change.of(
                                ProductColumns.of(role),
                                holder(held, role),
                                holder(gallery, role))))
            .filter(change -> !Objects.equals(change.from(), change.to()))
            .toList();
    if (!changes.isEmpty()) {
      List<JsonNode> restorable =
          images(draft.stored).stream()
              .filter(entry -> kept.containsKey(entry) || store.keepImage(ImageMatch.file(entry)))
              .toList();
      Trace trace =
          draft
              .undo()
              .gallery(restorable)
              .trace(ProductColumns.IMAGES, state(held), state(gallery));
      changes.forEach(change -> draft.saved.add(change.traced(trace)));
      draft.body.set(ENTRIES, gallery);
    }
  }

  /** The gallery's entries, without its videos. */
  static List<JsonNode> images(StoredProduct product) {
    return product
        .path(ENTRIES)
        .valueStream()
        .filter(entry -> entry.path("media_type").asText().equals("image"))
        .toList();
  }

  /**
   * The same before a save as after it, although the store files each image, and may number its
   * name.
   */
  private static String state(JsonNode gallery) {
    return Digests.of(
        gallery
            .valueStream()
            .map(
                entry ->
                    List.of(
                            name(entry)
                                .toLowerCase(Locale.ROOT)
                                .replaceAll(".*/|(_\\d+)+(?=\\.)", ""),
                            entry.path("label").asText(""),
                            entry.path("disabled").asBoolean(),
                            entry
                                .path("types")
                                .valueStream()
                                .map(JsonNode::asText)
                                .sorted()
                                .toList())
                        .toString())
            .sorted()
            .collect(joining())
            .getBytes(UTF_8));
  }

  /** Each name once, with what the rows say of it. */
  private static List<ProductItem.Image> images(Draft draft) {
    Map<String, ProductItem.Image> byName = new LinkedHashMap<>();
    requireNonNullElse(draft.wanted.images(), List.<ProductItem.Image>of())
        .forEach(
            image ->
                byName.merge(
                    image.name(),
                    image,
                    (first, then) ->
                        new ProductItem.Image(
                            first.name(),
                            then.label() != null ? then.label() : first.label(),
                            then.hidden() != null ? then.hidden() : first.hidden())));
    return List.copyOf(byName.values());
  }

  /** An export names the store's own files, which need no source. */
  private Optional<StoreSession.Media> fetch(Draft draft, String name) {
    if (stored(draft, name) && !hasImageSource) {
      return Optional.empty();
    }
    String column =
        draft.wanted.roles().entrySet().stream()
            .filter(role -> role.getValue().equals(name))
            .map(role -> ProductColumns.of(role.getKey()))
            .findFirst()
            .orElse(ProductColumns.IMAGES);
    StoreSession.Media media;
    try {
      media = MediaNames.fetch(store, column, name);
    } catch (RowFault fault) {
      if (stored(draft, name)) {
        return Optional.empty();
      }
      throw fault;
    }
    if (media.imageType() == null) {
      throw new RowFault(
          RowFault.Code.IMAGE,
          column,
          RowFault.quote(name)
              + " is not a JPEG, PNG or GIF image, the only kinds that the store takes.");
    }
    return Optional.of(media);
  }

  private static boolean stored(Draft draft, String name) {
    return draft
        .stored
        .path(ENTRIES)
        .valueStream()
        .anyMatch(entry -> ImageMatch.file(entry).equals(name));
  }

  /** A new entry. One that replaces another keeps its place, label and roles. */
  private ObjectNode upload(Draft draft, ImageMatch.Match match, int position) {
    String name = match.image().name();
    StoreSession.Media media = match.media();
    if (media == null || inView) {
      throw new RowFault(
          RowFault.Code.IMAGE,
          ProductColumns.IMAGES,
          RowFault.quote(name) + " is not in the product's gallery.");
    }
    ObjectNode entry =
        Wire.object().put("media_type", "image").put("label", "").put("disabled", false);
    if (match.entry() != null) {
      entry.setAll(match.entry().<ObjectNode>deepCopy().remove(List.of("id", "file")));
    }
    entry.put("position", position).withArrayProperty("types");
    ObjectNode content =
        entry
            .putObject("content")
            .put("type", media.imageType())
            .put("name", MediaNames.fileName(name, media.imageType()));
    Set<Integer> earlier =
        draft
            .stored
            .path(ENTRIES)
            .valueStream()
            .map(old -> old.path("id").asInt())
            .collect(toSet());
    draft.attachments.add(
        product ->
            product
                .path(ENTRIES)
                .valueStream()
                .filter(
                    sent ->
                        sent.path("position").asInt() == position
                            && sent.path("content").equals(content))
                .limit(1)
                .forEach(
                    sent ->
                        ((ObjectNode) sent)
                            .withObjectProperty("content")
                            .put(
                                "base64_encoded_data",
                                Base64.getEncoder().encodeToString(media.bytes().get()))));
    draft.afterwards.add(
        () ->
            requireNonNullElse(draft.scope.stored, Draft.NOTHING)
                .path(ENTRIES)
                .valueStream()
                .filter(
                    now ->
                        !earlier.contains(now.path("id").asInt())
                            && now.path("position").asInt() == position
                            && MediaNames.sameName(
                                ImageMatch.file(now), content.path("name").asText()))
                .forEach(now -> ImageMatch.mark(draft.marks(), now, media, name)));
    return entry;
  }

  private static String show(JsonNode gallery) {
    return gallery
        .valueStream()
        .map(
            entry ->
                name(entry)
                    + (entry.path("label").asText("").isEmpty()
                        ? ""
                        : " \"" + entry.path("label").asText() + "\"")
                    + (entry.path("disabled").asBoolean() ? " (hidden)" : ""))
        .sorted()
        .collect(joining(", "));
  }

  private static String holder(JsonNode gallery, String role) {
    return gallery
        .valueStream()
        .filter(
            entry -> entry.path("types").valueStream().anyMatch(type -> type.asText().equals(role)))
        .map(GalleryFacet::name)
        .findFirst()
        .orElse("");
  }

  private static String name(JsonNode entry) {
    return entry.has("content")
        ? entry.path("content").path("name").asText()
        : ImageMatch.file(entry);
  }
}
