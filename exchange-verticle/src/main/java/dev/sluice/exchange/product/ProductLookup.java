package dev.sluice.exchange.product;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.sluice.exchange.compare.Comparison;
import dev.sluice.exchange.compare.FetchedFiles;
import dev.sluice.exchange.compare.Findings;
import dev.sluice.exchange.compare.GroupedParent;
import dev.sluice.exchange.compare.LinkTargets;
import dev.sluice.exchange.compare.Surroundings;
import dev.sluice.exchange.compare.UrlKey;
import dev.sluice.exchange.compare.WholeProduct;
import dev.sluice.exchange.compare.ZeroOffers;
import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.ValueEdit;
import dev.sluice.exchange.schema.CategoryTree;
import dev.sluice.exchange.schema.Options;
import dev.sluice.exchange.state.ModuleProducts;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.UrlOwner;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a batch's comparisons need besides their products, in few calls, and compares with
 * that.
 */
final class ProductLookup {
  private final Batch batch;
  private final StoreSession store;
  private final ProductReader reader;
  private final Outcomes outcomes;
  private final Map<Integer, Map<String, List<UrlOwner>>> urlOwners = new HashMap<>();
  private Surroundings known;

  ProductLookup(Batch batch, StoreSession store, ProductReader reader, Outcomes outcomes) {
    this.batch = batch;
    this.store = store;
    this.reader = reader;
    this.outcomes = outcomes;
    this.known =
        new Surroundings(
            LinkTargets.NONE,
            urlOwners,
            FetchedFiles.NONE,
            Options.of(store),
            CategoryTree.asKnown(store),
            Map.of(),
            reader instanceof ModuleProducts);
  }

  void prepare(List<Comparison> products) {
    readUrlOwners(products);
    List<Comparison> placed =
        products.stream().filter(product -> product.wanted().places()).toList();
    if (!placed.isEmpty()) {
      CategoryTree.of(store)
          .learn(
              store,
              placed.stream()
                  .flatMap(product -> product.stored().categories().keySet().stream())
                  .collect(toSet()));
    }
    known =
        new Surroundings(
            new TargetLookup(batch, store, reader).read(products),
            urlOwners,
            new FileLookup(batch, store, reader).read(products),
            known.options(),
            known.categories(),
            new KinLookup(batch, store, reader).read(products),
            known.exact());
  }

  /** See {@link GroupedParent#of}. */
  Optional<Comparison> meant(Comparison product) {
    return GroupedParent.of(product, known.targets());
  }

  boolean hasBadImage(ProductItem item) {
    return FileLookup.images(item).anyMatch(known.files().problems()::containsKey);
  }

  /** May throw a RowFault. The product's URL key is then taken for those that follow. */
  Findings compare(Comparison product) {
    Comparison meant =
        batch.options().keepsZeroOffers() ? product : ZeroOffers.without(product, outcomes::warn);
    Findings found =
        WholeProduct.compare(meant.wanted().lists().isEmpty() ? meant : writable(meant), known);
    found.warnings().forEach(outcomes::warn);
    for (Edit edit : found.edits()) {
      if (edit instanceof ValueEdit value && value.code().equals(UrlKey.CODE)) {
        claim(product.view(), UrlKey.claim(product, value.after()));
      }
    }
    return found;
  }

  /** Without the lists, or their entries, that cannot be written and are no fault of the row. */
  private Comparison writable(Comparison product) {
    Map<ProductList, List<ListEntry>> lists = new EnumMap<>(product.wanted().lists());
    if (product.view() != null && !known.exact()) {
      lists
          .keySet()
          .forEach(
              list ->
                  outcomes.warn(
                      "A store view's titles in "
                          + list.column()
                          + " were ignored: only Sluice's Magento module, from version 3, can translate them safely."));
      lists.clear();
    }
    if (!known.exact()
        && !product.isNew()
        && product.replace()
        && lists.containsKey(ProductList.ASSOCIATED)) {
      outcomes.warn(
          "A grouped product's parts that are disabled or have required options stay in "
              + ProductList.ASSOCIATED.column()
              + ": only Sluice's Magento module can see and remove those.");
    }
    if (batch.options().undoes()) {
      Stream.concat(ProductList.LINKS.stream(), Stream.of(ProductList.VARIANTS))
          .forEach(list -> lists.computeIfPresent(list, this::withoutGone));
    }
    return product.wanting(product.wanted().withLists(lists));
  }

  /** An undo goes on without the products that are gone, since its rows cannot be corrected. */
  private List<ListEntry> withoutGone(ProductList list, List<ListEntry> given) {
    LinkTargets targets = known.targets();
    List<ListEntry> left =
        given.stream()
            .filter(
                entry ->
                    targets.find(entry.key()).isPresent()
                        || targets.rows().containsKey(Names.key(entry.key())))
            .toList();
    if (left.size() < given.size()) {
      outcomes.warn(
          "Some products in " + list.column() + " have been deleted since, and were left out.");
    }
    return left;
  }

  private void readUrlOwners(List<Comparison> products) {
    urlOwners.clear();
    products.stream()
        .collect(groupingBy(product -> Optional.ofNullable(product.view())))
        .forEach(
            (view, alike) -> {
              List<String> keys =
                  alike.stream().flatMap(product -> UrlKey.candidates(product).stream()).toList();
              boolean hiddenToo =
                  alike.stream()
                      .anyMatch(
                          product ->
                              product.isNew()
                                  && !UrlKey.visible(product)
                                  && !product.wanted().values().containsKey(UrlKey.CODE));
              if (!keys.isEmpty()) {
                reader
                    .urlOwners(keys, view.orElse(null), hiddenToo)
                    .forEach(owner -> claim(view.orElse(null), owner));
              }
            });
  }

  private void claim(StoreSchema.@Nullable View view, UrlOwner owner) {
    urlOwners
        .computeIfAbsent(view == null ? 0 : view.id(), first -> new HashMap<>())
        .computeIfAbsent(owner.key().toLowerCase(Locale.ROOT), first -> new ArrayList<>())
        .add(owner);
  }
}
