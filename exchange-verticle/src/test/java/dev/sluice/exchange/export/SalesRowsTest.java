package dev.sluice.exchange.export;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.order.StoredOrder;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.schema.StoreSchema;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SalesRowsTest {
  /** The row_total of Magento's API has the discount taken off, and is of no use. */
  @ParameterizedTest
  @CsvSource({"33.6,25.2 8.4", "33.61,25.21 8.4", "33.56,25.17 8.39"})
  void theRowsOfAnOrderAddUpToItsSubtotal(String subtotal, String totals) {
    StoredOrder order =
        StoredOrder.read(
            Wire.fromJson(
                """
        {"subtotal": %s, "items": [
          {"item_id": 1, "sku": "A", "qty_ordered": 3, "price": 8.4, "row_total": 20, "discount_amount": 5.2},
          {"item_id": 2, "sku": "B", "qty_ordered": 1, "price": 8.4}]}
        """
                    .formatted(subtotal),
                JsonNode.class),
            new StoreSchema.Sites(List.of(), List.of(), "USD", false));
    assertThat(SalesRows.rows(order).stream().map(row -> row.get("row_total")))
        .containsExactly(totals.split(" "));
  }
}
