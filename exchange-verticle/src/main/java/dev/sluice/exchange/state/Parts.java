package dev.sluice.exchange.state;

import dev.sluice.shared.schema.StoreSchema;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;

/**
 * What is to be read of a product: the values of some attributes, some parts, and some store views.
 */
public record Parts(Set<String> codes, Set<Part> parts, Set<StoreSchema.View> views) {

  /** Only whether it exists, with its id and type. */
  public static final Parts IDENTITY = of(Set.of());

  /** A part of a product. The module knows each by its name in lower case. */
  public enum Part {
    /** Says that Magento's list routes can tell all that is needed. */
    LISTED,
    /** Says that its own fields are needed, such as its attribute set or its name. */
    FIELDS,
    /** The values of all attributes. */
    VALUES,
    WEBSITES,
    CATEGORIES,
    GALLERY,
    LINKS,
    OPTIONS,
    BUNDLE,
    DOWNLOADS,
    VARIANTS,
    /** The stock item. */
    STOCK,
    /** The source items, or the stock item of a product that is made of others. */
    LEVELS,
    /** The tiers as the list route has them. */
    TIERS,
    /** The tiers as a product's save takes them. */
    TIER_PRICES
  }

  public static Parts of(Set<String> codes, Part... parts) {
    return new Parts(codes, Set.of(parts), Set.of());
  }

  /** All that it takes to make the product again. */
  public static Parts everything(StoreSchema.Sites sites) {
    return new Parts(
        Set.of(),
        EnumSet.complementOf(EnumSet.of(Part.LISTED, Part.TIERS)),
        Set.copyOf(sites.views()));
  }

  public static Parts union(Collection<Parts> all) {
    Parts union = new Parts(new HashSet<>(), EnumSet.noneOf(Part.class), new HashSet<>());
    for (Parts one : all) {
      union.codes.addAll(one.codes);
      union.parts.addAll(one.parts);
      union.views.addAll(one.views);
    }
    return union;
  }

  public boolean has(Part part) {
    return parts.contains(part);
  }
}
