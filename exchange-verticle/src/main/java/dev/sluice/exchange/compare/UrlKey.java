package dev.sluice.exchange.compare;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.exchange.state.UrlOwner;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Digests;
import dev.sluice.shared.text.Slugs;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * A product's URL key. The store's refusal of a taken key names no product, and it lets a product
 * that is not visible take one.
 */
public final class UrlKey {
  public static final String CODE = "url_key";

  private UrlKey() {}

  /** Takes the owners of the keys that are {@link #candidates}, by key in lower case. */
  static Findings compare(Comparison product, Map<String, List<UrlOwner>> owners) {
    String given = product.wanted().values().get(CODE);
    if (given == null && !product.isNew()) {
      return Findings.NONE;
    }
    StoreSchema.View view = product.view();
    if (view != null
        && given != null
        && product.attribute(CODE).scope() == Attribute.Scope.WEBSITE) {
      Values.checkSiblingViews(product, view, product.attribute(CODE), given);
    }
    if (view != null && "".equals(given)) {
      return product.stored().in(view).own().containsKey(CODE) ? edit(product, "") : Findings.NONE;
    }
    List<String> candidates = candidates(product);
    if (candidates.isEmpty()) {
      // The view shows the key already. Only the module can tell whether it is the view's own.
      return view != null && product.stored().in(view).exact()
          ? edit(product, product.held(CODE))
          : Findings.NONE;
    }
    if (candidates.get(0).isEmpty()) {
      throw RowFault.value(
          CODE, requireNonNullElse(given, ""), "has no letters or digits to make an address of.");
    }
    UrlOwner self = claim(product, "");
    // Only visible products have an address. A hidden one's made key still avoids every other.
    Predicate<UrlOwner> rival =
        other ->
            !other.name().equalsIgnoreCase(self.name())
                && !Collections.disjoint(other.websites(), self.websites())
                && (self.visible() ? other.visible() : given == null);
    Function<String, Optional<UrlOwner>> rivalFor =
        key -> owners.getOrDefault(key, List.of()).stream().filter(rival).findFirst();
    return edit(
        product,
        candidates.stream()
            .filter(candidate -> rivalFor.apply(candidate).isEmpty())
            .findFirst()
            .orElseThrow(
                () ->
                    RowFault.value(
                        CODE,
                        candidates.get(0),
                        "is the URL key of "
                            + rivalFor.apply(candidates.get(0)).orElseThrow().name()
                            + ". Give this product another.")));
  }

  /** The product as the owner of a key. */
  public static UrlOwner claim(Comparison product, String key) {
    StoreSchema.View view = product.view();
    return new UrlOwner(
        key,
        product.sku(),
        visible(product),
        view != null ? Set.of(view.websiteId()) : Websites.after(product));
  }

  public static boolean visible(Comparison product) {
    return !product.value("visibility").equals(ProductColumns.NOT_VISIBLE);
  }

  /** The keys that the product could take, best first. None if its key stays. */
  public static List<String> candidates(Comparison product) {
    String given = product.wanted().values().getOrDefault(CODE, "");
    if (!given.isEmpty()) {
      String held = product.held(CODE);
      return given.equals(held)
              || (!product.isNew()
                  && !held.isEmpty()
                  && (Slugs.of(given).equals(held) || Slugs.inAnyScript(given).equals(held)))
          ? List.of()
          : List.of(Slugs.inAnyScript(given));
    }
    if (!product.isNew() || product.value("name").isEmpty()) {
      return List.of();
    }
    // Magento makes nothing of an ampersand in a name.
    String name =
        StringUtils.stripEnd(
            StringUtils.left(
                Slugs.of(product.value("name").replace("&amp;", "and").replace('&', ' ')), 180),
            "-");
    String withSku = joined(name, Slugs.of(product.sku()));
    // The name alone is for a variant's configurable.
    return Stream.of(
            product.wanted().meant().variant() == null ? name : "",
            withSku,
            joined(withSku, Digests.of(product.sku().getBytes(UTF_8)).substring(0, 8)))
        .filter(key -> !key.isEmpty())
        .toList();
  }

  private static String joined(String first, String then) {
    return first.isEmpty() || then.isEmpty() ? first + then : first + "-" + then;
  }

  private static Findings edit(Comparison product, String key) {
    return Values.edit(product, product.attribute(CODE), key, Attribute::display)
        .map(Findings::of)
        .orElse(Findings.NONE);
  }
}
