package dev.sluice.exchange.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.OrderColumns;
import dev.sluice.shared.item.OrderItem;
import dev.sluice.shared.schema.StoreSchema;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderTest {
  /** Rows are parted by semicolons. Each is "SKU qty price" and any pairs of column=value. */
  private static Order order(String rows) {
    return Order.of(
        Arrays.stream(rows.split(" *; *"))
            .map(
                row -> {
                  String[] words = row.split(" +");
                  Map<String, String> values = new LinkedHashMap<>();
                  Arrays.stream(words)
                      .skip(3)
                      .map(pair -> pair.split("="))
                      .forEach(pair -> values.put(pair[0], pair[1]));
                  Function<String, BigDecimal> own =
                      column ->
                          values.containsKey(column) ? new BigDecimal(values.remove(column)) : null;
                  return new OrderItem(
                      "N",
                      values,
                      new OrderItem.Line(
                          words[0],
                          null,
                          new BigDecimal(words[1]),
                          new BigDecimal(words[2]),
                          own.apply("row"),
                          own.apply("tax"),
                          own.apply("off")));
                })
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      A 2 10; B 1 4.5                                                        | 24.5
      A 2 10 tax=3.8 off=2 shipping_amount=5; B 1 1 shipping_amount=5        | 27.8
      A 1 10 shipping_amount=5 shipping_tax_amount=1 shipping_discount_amount=5 | 11
      A 3 0.125 grand_total=0.38                                             | 0.38
      A 3 0.125 currency=KWD                                                 | 0.375
      A 3 8.4 row=25.21 tax=4.79 grand_total=30                              | 30
      A 0.5 9.99                                                             | 5
      A 1 10 off=10 grand_total=0                                            | 0
      """)
  void totalsAreWorkedOut(String rows, BigDecimal total) {
    assertThat(order(rows).grandTotal()).isEqualByComparingTo(total);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      A 2 10 grand_total=20.01                             | disagrees with the rows, which make 20
      A 2 10 tax=3.8 grand_total=20                        | prices may include tax
      A 1 1 shipping_amount=5; B 1 1 shipping_amount=0     | both stand in the rows
      A 2 10 row=10                                        | is not its qty times its price
      A 1 10 off=11                                        | is more than A costs
      A 1 10 shipping_amount=1 shipping_discount_amount=2  | is more than the shipping costs
      """)
  void rowsThatDisagreeFailTheOrder(String rows, String words) {
    assertThatThrownBy(() -> order(rows)).isInstanceOf(RowFault.class).hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      billing_postcode=1                          | postcode  | 1
      billing_postcode=1 shipping_lastname=B      | postcode  | 1
      billing_postcode=1 shipping_city=Hull       | postcode  | ''
      billing_lastname=A shipping_city=Hull       | lastname  | A
      billing_lastname=A shipping_lastname=B      | lastname  | B
      """)
  void anotherPlaceTakesOnlyThePersonFromTheBillingAddress(
      String values, String field, String expected) {
    assertThat(order("A 1 1 " + values).address(OrderColumns.SHIP_TO, field)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      b 1 4; A 1 10 tax=2; A 1 10 tax=0 status=complete customer_email=X@Y.Z | ''
      A 1 10 tax=2; A 1 10; B 1 4.01                         | sku
      A 2 10 tax=2; B 1 4                                    | sku
      A 1 10 tax=1; A 1 10 tax=1; B 1 4                      | tax_amount
      A 1 10; A 1 10; B 1 4                                  | grand_total
      A 1 10 tax=2; A 1 10; B 1 4 customer_email=other@y.z   | customer_email
      """)
  void aStoredOrderDiffersInAnythingButItsStatus(String rows, String field) {
    StoredOrder stored =
        StoredOrder.read(
            Wire.fromJson(
                """
        {"status": "pending", "customer_email": "x@y.z", "grand_total": "26.0000", "items": [
          {"item_id": 1, "sku": "A", "qty_ordered": 1, "price": 10},
          {"item_id": 2, "sku": "A", "qty_ordered": 1, "price": 10, "tax_amount": 2},
          {"item_id": 3, "sku": "B", "qty_ordered": 1, "price": 4, "product_type": "configurable"},
          {"item_id": 4, "sku": "B", "qty_ordered": 1, "price": 0, "parent_item_id": 3}]}
        """,
                JsonNode.class),
            new StoreSchema.Sites(List.of(), List.of(), "USD", false));
    assertThat(Differences.first(order(rows), stored).map(Change::field).orElse(""))
        .isEqualTo(field);
  }
}
