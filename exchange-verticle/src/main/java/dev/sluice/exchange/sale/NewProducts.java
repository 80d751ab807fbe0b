package dev.sluice.exchange.sale;

import dev.sluice.exchange.schema.CategoryTree;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.applying.Hindrance;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.stores.Explanation;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Counts the products that a batch created and that shoppers cannot buy or find. */
public record NewProducts(StoreReader store, ProductReader reader) {
  /**
   * Takes them with {@link Outlook#PARTS}. One counts by its gravest cause on the website where it
   * does best.
   */
  public void count(List<StoredProduct> products, Outcomes outcomes) {
    if (products.isEmpty()) {
      return;
    }
    StoreSchema schema = store.schema();
    Function<StoredProduct, List<List<StoredProduct>>> needs =
        Needs.read(reader, products, Outlook.PARTS);
    List<Outlook> outlooks =
        schema.outlets().stream()
            .flatMap(
                outlet ->
                    schema.sites().views().stream()
                        .filter(view -> view.id() == outlet.view())
                        .map(
                            view ->
                                new Outlook(
                                    outlet,
                                    view,
                                    schema.stockDefaults(),
                                    id -> CategoryTree.of(store).shows(id, outlet.roots()))))
            .toList();
    for (StoredProduct product : products) {
      List<Optional<Hindrance>> causes =
          outlooks.stream()
              .map(
                  outlook ->
                      outlook.reasons(product, needs.apply(product)).stream()
                          .map(Explanation.Reason::cause)
                          .filter(cause -> cause != Hindrance.NOT_VISIBLE)
                          .findFirst())
              .toList();
      if (causes.stream().allMatch(Optional::isPresent)) {
        causes.stream()
            .flatMap(Optional::stream)
            .max(Comparator.naturalOrder())
            .ifPresent(outcomes::hindered);
      }
    }
  }
}
