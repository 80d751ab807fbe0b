package dev.sluice.exchange.product;

import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.schema.StoreSchema;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Compares a scope's rows with the store, facet by facet. */
final class Planner {
  private final Batch batch;
  private final List<Facet> facets;

  /** All that a product needs of which only the list routes were read. */
  private final List<Facet> listFacets;

  Planner(Batch batch, StoreSession store, Outcomes outcomes, StoreSchema.@Nullable View view) {
    this.batch = batch;
    Neighbours neighbours = new Neighbours(store, batch, outcomes);
    Facet gallery = new GalleryFacet(store, batch, view != null);
    Facet urlKeys = new UrlKeyFacet(store, view);
    Facet values = new ValuesFacet(store, outcomes, view, batch.checkOnly());
    listFacets = List.of(new StockFacet(), values);
    // Those that may create options or categories come last, so that a row that fails creates none.
    facets =
        view != null
            ? List.of(gallery, urlKeys, values, new SaleStart(view))
            : List.of(
                new IdentityFacet(store, outcomes),
                new StockFacet(),
                neighbours,
                new VariantsFacet(store, neighbours, batch.options().undoes()),
                new LinksFacet(neighbours, batch.pass()),
                new OptionsFacet(new Downloads(store, batch.options().undoes()), neighbours),
                gallery,
                urlKeys,
                values,
                new CategoriesFacet(store, batch.checkOnly()));
  }

  void prepare(List<Scope> scopes) {
    List<Draft> drafts =
        scopes.stream()
            .filter(scope -> !scope.listed())
            .flatMap(
                scope ->
                    scope
                        .wanted()
                        .map(wanted -> new Draft(scope, wanted, false, scope.sent != null))
                        .stream())
            .toList();
    facets.forEach(facet -> facet.prepare(drafts));
  }

  /**
   * A row with a fault fails alone, and the others are planned without it. Empty if none is left.
   */
  Optional<Draft> plan(Scope scope, boolean verifying) {
    for (Optional<ProductItem> wanted = scope.wanted();
        wanted.isPresent();
        wanted = scope.wanted()) {
      Draft draft =
          new Draft(
              scope,
              wanted.get(),
              (batch.options().behaviour() == Behaviour.REPLACE || batch.options().undoes())
                  && scope.product.rows.whole(),
              verifying);
      try {
        (scope.listed() ? listFacets : facets).forEach(facet -> facet.plan(draft));
        return Optional.of(draft);
      } catch (RowFault fault) {
        scope.fail(fault);
      }
    }
    return Optional.empty();
  }
}
