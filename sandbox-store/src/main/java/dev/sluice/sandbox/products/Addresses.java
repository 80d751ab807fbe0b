package dev.sluice.sandbox.products;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.sandbox.attributes.UrlKeys;
import dev.sluice.sandbox.categories.Categories;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.stores.StoreView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The storefront addresses that products hold, each by a URL key now or by a redirect. */
public final class Addresses {
  private record Address(int storeId, String urlKey) {}

  private static final Holding<Address> REDIRECTS = new Holding<>("redirects");

  private final Products products;
  private final Categories categories;

  /** The products that have, or once had, a URL key. */
  private final Map<String, Set<Integer>> users = new HashMap<>();

  public Addresses(Products products, Categories categories) {
    this.products = products;
    this.categories = categories;
  }

  public boolean occupied(String urlKey, int storeId) {
    return holders(new Address(storeId, urlKey)).findAny().isPresent();
  }

  /** Every product that may have this URL key. Seeded ones are found by their SKU, unindexed. */
  Stream<Product> candidates(String urlKey) {
    Stream<Product> indexed =
        users.getOrDefault(urlKey, Set.of()).stream().flatMap(id -> products.find(id).stream());
    return Stream.concat(indexed, products.find(urlKey).stream()).distinct();
  }

  void claim(Save save) {
    Product draft = save.draft();
    String given = save.value("url_key");
    String urlKey =
        UrlKeys.of(
            given == null || given.isEmpty() ? requireNonNullElse(save.value("name"), "") : given);
    if (!urlKey.equals(given)) {
      save.set("url_key", urlKey.isEmpty() ? null : urlKey);
    }
    List<Address> claimed = current(draft);
    for (Address address : claimed) {
      if (categories.occupies(address.urlKey(), address.storeId())
          || holders(address).anyMatch(other -> other.id != draft.id)) {
        throw Refusal.bad(UrlKeys.TAKEN);
      }
    }
    Product old = save.old();
    if (old != null
        && !save.request().queued()
        && Members.flag(save.custom(), "save_rewrites_history")) {
      draft.put(
          REDIRECTS,
          Stream.concat(old.get(REDIRECTS).stream(), current(old).stream())
              .filter(address -> !claimed.contains(address))
              .toList());
    }
    Stream.concat(
            draft.values().all("url_key").values().stream(),
            draft.get(REDIRECTS).stream().map(Address::urlKey))
        .forEach(key -> users.computeIfAbsent(key, unused -> new TreeSet<>()).add(draft.id));
  }

  private Stream<Product> holders(Address address) {
    return candidates(address.urlKey())
        .filter(
            product ->
                current(product).contains(address) || product.get(REDIRECTS).contains(address));
  }

  private static List<Address> current(Product product) {
    var addresses = new ArrayList<Address>();
    for (int website : product.websites) {
      for (int storeId : StoreView.idsIn(website)) {
        String urlKey = product.values().get("url_key", storeId);
        if (urlKey != null && !"1".equals(product.values().get("visibility", storeId))) {
          addresses.add(new Address(storeId, urlKey));
        }
      }
    }
    return addresses;
  }
}
