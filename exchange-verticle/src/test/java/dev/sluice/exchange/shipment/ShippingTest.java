package dev.sluice.exchange.shipment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.order.StoredOrder;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ShipmentItem;
import dev.sluice.shared.schema.StoreSchema;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShippingTest {
  /** Two lines of MUG, a variant, a download, cloth by the metre, and a bundle. T 1 took 2 MUG. */
  private static final Shipping STATE =
      new Shipping(
          StoredOrder.read(
              Wire.fromJson(
                  """
          {"increment_id": "N", "state": "processing", "items": [
            {"item_id": 1, "sku": "MUG", "qty_ordered": 3, "qty_shipped": 2},
            {"item_id": 2, "sku": "MUG", "qty_ordered": 4, "qty_canceled": 1, "qty_refunded": 1},
            {"item_id": 3, "sku": "TEE-S", "qty_ordered": 1, "product_type": "configurable"},
            {"item_id": 4, "sku": "TEE-S", "qty_ordered": 1, "parent_item_id": 3},
            {"item_id": 5, "sku": "PDF", "qty_ordered": 1, "is_virtual": 1},
            {"item_id": 6, "sku": "CLOTH", "qty_ordered": 2.5, "is_qty_decimal": 1},
            {"item_id": 7, "sku": "KIT-BALL", "qty_ordered": 1, "product_type": "bundle"},
            {"item_id": 8, "sku": "BALL", "qty_ordered": 2, "parent_item_id": 7}]}
          """,
                  JsonNode.class),
              new StoreSchema.Sites(List.of(), List.of(), "USD", false)),
          List.of(
              new Shipment(0, Map.of("T 1", "ups"), "default", Map.of(1, BigDecimal.valueOf(2)))));

  private static ShipmentItem row(String tracking, String sku, BigDecimal quantity) {
    return new ShipmentItem(
        "N", tracking, sku == null ? null : new ShipmentItem.Part(sku, quantity), "", "", false);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      t1 | mug   | 2   | {}
      T1 |       |     | {}
      T1 | TEE-S | 1   | {3=1}
      T2 | MUG   | 3   | {1=1, 2=2}
      '' | MUG   | 2   | {1=1, 2=1}
      T2 | CLOTH | 1.5 | {6=1.5}
      T2 | BALL  | 1   | {8=1}
      T2 | KIT-BALL | 1 | {7=1}
      T2 |       |     | {1=1, 2=2, 3=1, 6=2.5, 7=1}
      """)
  void aRowAsksForWhatItsTrackingNumberHasNotTakenYet(
      String tracking, String sku, BigDecimal quantity, String due) {
    assertThat(STATE.due(row(tracking, sku, quantity))).hasToString(due);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      T1 | MUG | 3   | has shipped 2 of MUG under the tracking number T1
      T2 | MUG | 4   | more than the 3 of MUG
      T2 | MUG | 0.5 | sold in whole pieces
      T2 | PDF | 1   | more than the 0 of PDF
      T2 | MUGG | 1  | Did you mean "MUG"?
      """)
  void whatMagentoWouldCutOrRepeatFailsItsRow(
      String tracking, String sku, BigDecimal quantity, String words) {
    assertThatThrownBy(() -> STATE.due(row(tracking, sku, quantity)))
        .isInstanceOf(RowFault.class)
        .hasMessageContaining(words);
  }

  @Test
  void aBundleThatShipsInPartsCountsByThem() {
    Shipping half =
        STATE.with(
            new Shipment(0, Map.of("T2", ""), "", Map.of(7, BigDecimal.ONE, 8, BigDecimal.ONE)));
    assertThatThrownBy(() -> half.due(row("T2", "KIT-BALL", BigDecimal.ONE)))
        .hasMessageContaining("more than the 0 of KIT-BALL");
    assertThat(half.left()).containsEntry(8, BigDecimal.ONE).doesNotContainKey(7);
  }

  @Test
  void aNewNumberForAnOrderThatHasGoneIsRefused() {
    Shipping gone =
        STATE.with(Parcel.of(STATE, List.of(row("T2", null, null)), "").orElseThrow().shipment());
    assertThat(gone.due(row("", null, null))).isEmpty();
    assertThatThrownBy(() -> gone.due(row("T3", null, null)))
        .hasMessageContaining("nothing of the order N is left");
  }
}
