package dev.sluice.exchange.state;

import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads what a store holds of products. */
public interface ProductReader {

  /** The quickest that the import's channel allows. */
  static ProductReader of(StoreReader store) {
    return ModuleRoutes.complete(store)
        .<ProductReader>map(ModuleProducts::new)
        .orElseGet(() -> new RestProducts(store));
  }

  /** The products that exist, by {@link Names#key}. */
  Map<String, StoredProduct> read(List<Query> queries);

  /** By id. */
  Map<Integer, StoredProduct> withIds(Collection<Integer> ids, Parts parts);

  /** The configurables that have some products as variants, with all of their variants' ids. */
  List<StoredProduct> parentsOf(Collection<Integer> ids);

  /** The next products in the order of their ids. */
  List<StoredProduct> after(int id, int most, Parts parts);

  /**
   * Who has some URL keys, in a store view or with null by default. Hidden products may be left out
   * unless asked for.
   */
  List<UrlOwner> urlOwners(
      Collection<String> keys, StoreSchema.@Nullable View view, boolean hiddenToo);

  /**
   * The products whose default value of an attribute is one of some. The store ignores letter case.
   */
  List<Holder> holders(String code, List<String> values);

  /** The SHA-256 of those of some gallery files that the store shows. */
  Map<String, String> imageHashes(List<String> files, StoreSession session);
}
