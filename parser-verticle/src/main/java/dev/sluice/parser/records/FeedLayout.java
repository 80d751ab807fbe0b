package dev.sluice.parser.records;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The standard kinds of feed, whose items lie at a known path. */
enum FeedLayout {
  RSS("rss\\.channel\\.item", "rss(\\.channel(\\.(image|link|category|textInput))?)?"),
  RDF("RDF\\.item", "RDF(\\.(channel|image|textinput)(\\..*)?)?"),
  ATOM("feed\\.entry", "feed(\\.(author|contributor|generator|link|title|subtitle))?"),
  YML(
      "(yml_catalog\\.)?shop\\.offers\\.offer",
      "yml_catalog(\\.shop(\\.(currencies|categories|delivery-options)(\\..*)?)?)?");

  /** A catalogue has groups and prices besides, which a mapping may be meant for. */
  private static final Pattern BMECAT_ITEM = Pattern.compile("BMECAT\\.T_\\w+\\.(ARTICLE|PRODUCT)");

  private final Pattern item;
  private final Pattern head;

  FeedLayout(String item, String head) {
    this.item = Pattern.compile(item);
    this.head = Pattern.compile(head);
  }

  static Optional<Place> items(List<Place> places) {
    return places.stream()
        .filter(place -> Arrays.stream(values()).anyMatch(feed -> matches(feed.item, place)))
        .findFirst()
        .or(
            () ->
                places.stream()
                    .filter(place -> matches(BMECAT_ITEM, place))
                    .findFirst()
                    .filter(
                        item ->
                            places.stream()
                                .noneMatch(
                                    other ->
                                        other.wanted() && other.repeats() && !other.equals(item))));
  }

  /** A feed with no items must not give its head as a row. A list or a SKU is never a head. */
  static List<Place> withoutHead(List<Place> places) {
    return places.stream()
        .filter(
            place ->
                place.hasSku()
                    || (place.path().size() == 1 && place.repeats())
                    || Arrays.stream(values()).noneMatch(feed -> matches(feed.head, place)))
        .toList();
  }

  private static boolean matches(Pattern path, Place place) {
    return path.matcher(String.join(".", place.path())).matches();
  }
}
