package dev.sluice.exchange.category;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.state.StoredCategories;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.CategoryItem;
import dev.sluice.shared.request.Behaviour;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes categories, a level of the tree in each pass, so that a parent's own row comes before its
 * children's.
 */
public final class CategoryWriter implements ItemWriter {
  @Override
  public String name() {
    return "category";
  }

  @Override
  public void write(Batch batch, StoreSession store, Outcomes outcomes) {
    List<Rows<CategoryItem>> units = Rows.of(batch, CategoryItem.class, outcomes);
    CategoryFinder finder = CategoryFinder.of(batch, store, units);
    MenuPositions positions = new MenuPositions(batch, finder);
    List<Rows<CategoryItem>> due = new ArrayList<>();
    for (Rows<CategoryItem> rows : units) {
      if (!batch.checkOnly()
          && batch.options().behaviour() != Behaviour.DELETE
          && batch.pass() < finder.pass(rows)
          && !positions.goesAhead(rows)) {
        rows.defer();
      } else {
        due.add(rows);
      }
    }
    Map<Rows<CategoryItem>, Integer> ids = new HashMap<>();
    due.forEach(rows -> finder.find(rows).ifPresent(id -> ids.put(rows, id)));
    Map<Integer, JsonNode> stored = StoredCategories.read(store, StoreCall.ALL, ids.values());
    if (batch.options().undoes()) {
      // A move has noted the sibling that it followed after the moves before it.
      Collections.reverse(due);
    }
    // One after another, so that siblings take their places in the menu in file order.
    for (Rows<CategoryItem> rows : due) {
      Map<String, String> marks = new HashMap<>(rows.unit().marks());
      JsonNode category = stored.getOrDefault(ids.getOrDefault(rows, 0), MissingNode.getInstance());
      rows.unlessHalted(
          store,
          () -> {
            boolean again = positions.narrow(rows, category);
            new CategoryJob(batch, finder, rows, category, marks).run();
            if (again) {
              rows.defer();
            }
          });
      outcomes.mark(rows.unit(), marks);
    }
  }
}
