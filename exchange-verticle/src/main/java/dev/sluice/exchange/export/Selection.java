package dev.sluice.exchange.export;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.rest.Search;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.stores.ExportWanted;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Reads the products or customers of one page of an export. Magento's own search applies the
 * filters, also where the module reads the products that it finds.
 */
record Selection(StoreReader store, ExportWanted wanted) {
  /** So many ids fit in a URL beside a page of products' ids. */
  private static final int CATEGORIES_AT_ONCE = 300;

  /** Some items, and the last id that they cover: 0 at the end. */
  record Page<T>(List<T> items, int last) {
    <R> Page<R> map(Function<List<T>, List<R>> change) {
      return new Page<>(change.apply(items), last);
    }
  }

  Page<StoredProduct> products(Parts parts) {
    ProductReader reader = ProductReader.of(store);
    boolean filtered = !wanted.filter().equals(ExportWanted.Filter.NONE);
    if (!wanted.keys().isEmpty()) {
      Map<String, StoredProduct> found = reader.read(Query.all(wanted.keys(), parts));
      List<StoredProduct> named =
          wanted.keys().stream()
              .flatMap(sku -> Stream.ofNullable(found.get(Names.key(sku))))
              .toList();
      return new Page<>(filtered && !named.isEmpty() ? matching(named) : named, 0);
    }
    if (!filtered) {
      List<StoredProduct> next = reader.after(wanted.after(), Export.PAGE, parts);
      return new Page<>(next, next.isEmpty() ? 0 : next.get(next.size() - 1).id());
    }
    return nextIds()
        .map(
            ids ->
                reader.withIds(ids, parts).values().stream()
                    .sorted(comparingInt(StoredProduct::id))
                    .toList());
  }

  Page<JsonNode> customers() {
    Search search = new Search(store::call, "V1/customers/search", "").sortedBy("entity_id");
    if (!wanted.keys().isEmpty()) {
      String since = requireNonNullElse(wanted.filter().changedSince(), "");
      return new Page<>(
          search.anyOf("email", wanted.keys()).stream()
              .filter(customer -> customer.path("updated_at").asText().compareTo(since) >= 0)
              .toList(),
          0);
    }
    List<JsonNode> next = search.first(Export.PAGE, searches(following()).get(0));
    return new Page<>(next, next.isEmpty() ? 0 : id(next.get(next.size() - 1)));
  }

  private List<StoredProduct> matching(List<StoredProduct> products) {
    Set<Integer> ids =
        searches(among("entity_id", products.stream().map(StoredProduct::id).toList())).stream()
            .flatMap(filters -> productIds().all(filters).stream())
            .map(Selection::id)
            .collect(toSet());
    return products.stream().filter(product -> ids.contains(product.id())).toList();
  }

  /** Of several searches, the page ends where the first of theirs does, or it would miss some. */
  private Page<Integer> nextIds() {
    List<List<Integer>> found =
        searches(following()).stream()
            .map(
                filters ->
                    productIds().first(Export.PAGE, filters).stream().map(Selection::id).toList())
            .filter(ids -> !ids.isEmpty())
            .toList();
    int last = found.stream().mapToInt(Collections::max).min().orElse(0);
    return new Page<>(
        found.stream().flatMap(List::stream).filter(id -> id <= last).distinct().toList(), last);
  }

  /** The filters of each search that it takes: several, if the categories are too many for one. */
  private List<Search.Filter[]> searches(Search.Filter range) {
    ExportWanted.Filter filter = wanted.filter();
    List<Search.Filter> common = new ArrayList<>(List.of(range));
    if (filter.attributeSet() != null) {
      common.add(new Search.Filter("attribute_set_id", "eq", filter.attributeSet().toString()));
    }
    if (filter.changedSince() != null) {
      common.add(new Search.Filter("updated_at", "gteq", filter.changedSince()));
    }
    if (filter.categories().isEmpty()) {
      return List.<Search.Filter[]>of(common.toArray(Search.Filter[]::new));
    }
    return IntStream.iterate(
            0, from -> from < filter.categories().size(), from -> from + CATEGORIES_AT_ONCE)
        .mapToObj(
            from -> filter.categories().stream().skip(from).limit(CATEGORIES_AT_ONCE).toList())
        .map(
            ids ->
                Stream.concat(common.stream(), Stream.of(among("category_id", ids)))
                    .toArray(Search.Filter[]::new))
        .toList();
  }

  private Search.Filter following() {
    return new Search.Filter("entity_id", "gt", Integer.toString(wanted.after()));
  }

  private static Search.Filter among(String field, List<Integer> ids) {
    return new Search.Filter(field, "in", StringUtils.join(ids, ','));
  }

  private Search productIds() {
    return new Search(store::call, "V1/products", "id").sortedBy("entity_id");
  }

  private static int id(JsonNode item) {
    return item.path("id").asInt();
  }
}
