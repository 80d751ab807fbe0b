package dev.sluice.converter.product;

import static java.util.Objects.requireNonNull;

import dev.sluice.converter.values.Pairs;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductVideo;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a product's videos: one from four plain columns, and any number from a list. */
final class VideoCells {
  private static final List<String> KEYS = List.of("url", "title", "description", "image");
  private static final String PREFIX = "video_";

  /** So many characters fit in the store's column, whatever their script. */
  private static final int LONGEST = 21_845;

  private final String separator;
  private final String list;
  private final boolean wanted;
  private final Map<String, String> plain = new HashMap<>();

  VideoCells(ImportType.Header header) {
    StoreSchema.Catalog catalog = header.schema().products();
    separator = header.format().listSeparator();
    list = ProductColumns.own(ProductColumns.VIDEOS, catalog);
    KEYS.forEach(key -> plain.put(key, ProductColumns.own(PREFIX + key, catalog)));
    // Suppliers' feeds have links to videos of all kinds, with no preview, and no video can be made
    // of those.
    wanted = header.find(list, column("image")).isPresent();
  }

  List<String> columns() {
    return Stream.concat(Stream.of(list), KEYS.stream().map(this::column)).toList();
  }

  /** Null if the row says nothing of videos. */
  @Nullable List<ProductVideo> read(Cells row, boolean storeView) {
    if (!wanted || blank(row)) {
      return null;
    }
    if (storeView) {
      row.warn(
          "In store view rows, videos were ignored. Give them in the row with no store_view_code.");
      return null;
    }
    List<ProductVideo> videos = new ArrayList<>();
    if (row.hasValue(list)) {
      for (Map<String, String> pairs :
          Pairs.records(list, row.text(list), List.of(separator), KEYS::contains)) {
        pairs
            .keySet()
            .forEach(key -> Names.of(KEYS, name -> name).require(list, key, "a part of a video"));
        videos.add(video(key -> pairs.getOrDefault(key, ""), key -> list));
      }
    }
    if (plain.values().stream().anyMatch(row::hasValue)) {
      videos.add(video(key -> row.text(column(key)), this::column));
    }
    boolean clears =
        row.text(list).equals(Cells.EMPTY_VALUE)
            || row.text(column("url")).equals(Cells.EMPTY_VALUE);
    return videos.isEmpty() && !clears ? null : videos;
  }

  /** What to say on a row whose video is not read, with a warning. Null for any other row. */
  @Nullable String leftOut(Cells row) {
    if (wanted || blank(row)) {
      return null;
    }
    String why = "the source has no column " + column("image") + " for a preview image.";
    row.warn(
        "Videos were left out, since "
            + why
            + " To import videos from YouTube or Vimeo, add it. It may be blank for a video that the product has.");
    return "The video was left out, since " + why;
  }

  private boolean blank(Cells row) {
    return row.text(list).isEmpty()
        && plain.values().stream().allMatch(column -> row.text(column).isEmpty());
  }

  private String column(String key) {
    return requireNonNull(plain.get(key));
  }

  /** Takes the text of each key, and its column. */
  private static ProductVideo video(UnaryOperator<String> text, UnaryOperator<String> column) {
    String url = text.apply("url");
    if (url.isEmpty() || url.equals(Cells.EMPTY_VALUE)) {
      throw new RowFault(
          RowFault.Code.BAD_VALUE,
          column.apply("url"),
          "a video is known by its URL, and this one has none. Give it.");
    }
    String image = text.apply("image");
    if (image.equals(Cells.EMPTY_VALUE)) {
      throw new RowFault(
          RowFault.Code.BAD_VALUE,
          column.apply("image"),
          "a video cannot be without a preview image. Leave it blank to keep the store's.");
    }
    String title = text.apply("title");
    String description = text.apply("description");
    if (description.length() > LONGEST) {
      throw RowFault.value(
          column.apply("description"),
          description,
          "is longer than the " + LONGEST + " characters that the store keeps. Shorten it.");
    }
    return new ProductVideo(
        ProductVideo.playable(url)
            .orElseThrow(
                () ->
                    RowFault.value(
                        column.apply("url"),
                        url,
                        "is not the URL of a video on YouTube or Vimeo, and the store plays no others. Write it like https://www.youtube.com/watch?v=abc123 or https://vimeo.com/123456.")),
        title.isEmpty() ? null : ImageCells.label(column.apply("title"), title),
        description.isEmpty() ? null : description.equals(Cells.EMPTY_VALUE) ? "" : description,
        image.isEmpty() ? null : new ProductItem.Image(image, null, null));
  }
}
