package dev.sluice.exchange.ways;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.edits.Deletion;
import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.LevelEdit;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.edits.TierEdit;
import dev.sluice.exchange.edits.TitlesEdit;
import dev.sluice.shared.schema.StoreSchema;

/** A plan as the module takes it: a REST product, with keys for what no save can say. */
final class ModuleBody {
  private ModuleBody() {}

  static ObjectNode of(ProductPlan plan) {
    ObjectNode body = ProductBody.of(plan);
    StoreSchema.View view = plan.view();
    if (view != null) {
      body.put("store_id", view.id());
    }
    for (Edit edit : plan.edits()) {
      if (edit instanceof Deletion) {
        body.put("delete", true);
      } else if (edit instanceof LevelEdit level) {
        body.withArrayProperty("source_items")
            .add(ListItems.level(level).put("delete", level.to() == null));
      } else if (edit instanceof TierEdit tier) {
        body.withArrayProperty("tiers")
            .add(ListItems.tier(tier.tier()).put("delete", tier.to() == null));
      } else if (edit instanceof TitlesEdit titles) {
        ObjectNode byKey = body.withObjectProperty("option_titles");
        titles.from().keySet().forEach(byKey::putNull);
        titles.to().forEach(byKey::put);
      }
    }
    return body;
  }
}
