package dev.sluice.exchange.compare;

import dev.sluice.exchange.state.Level;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.item.StockItem;
import dev.sluice.shared.item.TierItem;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LevelsAndTiersTest {
  private static <T> List<T> rows(String rows, Class<T> type) {
    return Cases.json("rows:[" + rows + "]")
        .path("rows")
        .valueStream()
        .map(row -> Wire.JSON.convertValue(row, type))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    {source:'default',quantity:5.00}                              | false |
    {source:'default',quantity:0}                                 | false | quantity: 5 > 0; status: 1 > 0
    {source:'default',inStock:false}                              | false | status: 1 > 0
    {source:'east',quantity:2}                                    | false | quantity (east): - > 2; status (east): - > 1
    {source:'default',quantity:0},{source:'default',quantity:5}   | false |
    {source:'default'},{source:'east'}                            | true  | quantity: 5 > -; status: 1 > -
    {source:'default',removed:true}                               | false | quantity: 5 > -; status: 1 > -
    """)
  void levels(String rows, boolean deletes, String wanted) {
    Cases.check(
        Cases.show(
            Levels.compare(
                rows(rows, StockItem.class),
                Map.of("default", new Level("default", BigDecimal.valueOf(5), true)),
                deletes,
                false)),
        wanted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    {tier:{group:'general',quantity:5.0,price:8}}               | true  |
    {tier:{group:'General',quantity:5,price:8,discount:true}}   | false | tier_price (all websites, General, from 5): 8 > 8%
    {tier:{group:'General',quantity:5}}                         | false | tier_price (all websites, General, from 5): 8 > -
    {}                                                          | false | tier_price (all websites, General, from 5): 8 > -
    {tier:{website:2,group:'General',quantity:9,price:7}}       | false | tier_price (eu, General, from 9): - > 7
    {tier:{group:'General',quantity:9,price:7}}                 | true  | tier_price (all websites, General, from 5): 8 > -; tier_price (all websites, General, from 9): - > 7
    """)
  void tiers(String rows, boolean replace, String wanted) {
    StoredProduct stored =
        Cases.stored("tiers:[{customer_group:'General',quantity:5,price:8,price_type:'fixed'}]");
    Cases.check(
        Cases.show(Tiers.compare(rows(rows, TierItem.class), stored, replace, Cases.SITES)),
        wanted);
  }
}
