package dev.sluice.sandbox.products;

import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Scalars;
import dev.sluice.sandbox.rest.Shape;
import dev.sluice.sandbox.stores.StoreView;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** The websites that a product is on. */
public final class WebsiteLinks implements Part {
  @Override
  public void declare(Shape product, Shape extension) {
    extension.integers("website_ids");
  }

  @Override
  public void save(Save save) {
    if (Members.has(save.extension(), "website_ids")) {
      List<Integer> ids = Members.list(save.extension(), "website_ids", Scalars::integer);
      if (ids.stream().anyMatch(id -> StoreView.idsIn(id).isEmpty())) {
        throw Refusal.bad("The product was unable to be saved. Please try again.");
      }
      save.draft().websites = ids.stream().distinct().sorted().toList();
    } else if (save.isNew()) {
      int storeId = save.request().storeId();
      save.draft().websites =
          storeId == 0 ? StoreView.WEBSITES : List.of(StoreView.websiteOf(storeId));
    }
  }

  @Override
  public void show(Product product, int storeId, JsonObject json) {
    Part.extension(json).put("website_ids", Members.array(product.websites.stream()));
  }
}
