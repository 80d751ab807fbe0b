package dev.sluice.launcher.products;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Values that look right, and would land wrong if they were taken as they stand. */
class SupplierValuesTest extends RigTest {
  @Test
  void aPriceInAnotherCurrencyFailsWhereverItStands() {
    Import done =
        rig.run(
                """
        sku,name,price,special_price,custom_options
        CUR-1,One,$12,99¢,
        CUR-2,Two,€12,,
        CUR-3,Three,12,9 £,
        CUR-4,Four,12,,"name=Wrap,type=field,price=2 EUR"
        """)
            .endsWith("1 completed, 3 failed");
    assertThat(shop.value("CUR-1", "special_price")).startsWith("0.99");
    assertThat(done.failure(3)).contains("price", "€", "USD");
    assertThat(done.failure(4)).contains("special_price", "£");
    assertThat(done.failure(5)).contains("custom_options", "EUR");
    assertThat(rig.run("sku,price,currency\nCUR-1,20,GBP\n").endsWith("1 failed").failure(2))
        .contains("GBP");
    assertThat(
            rig.run(
                    "sku,tier_price_qty,tier_price\nCUR-1,5,€3\n",
                    "'importType':'advanced_pricing'")
                .endsWith("1 failed")
                .failure(2))
        .contains("€");
  }

  @Test
  void aRuleHidesNoCurrencyUnlessItConverts() {
    rig.create("CUR-5");
    byte[] file = "sku,price\nCUR-5,€20\n".getBytes(UTF_8);
    rig.send(file, "'convertingRules':[{'identifier':'round','applyTo':['price']}]")
        .endsWith("1 failed");
    assertThat(
            rig.send(
                    file,
                    "'convertingRules':[{'identifier':'arithmetic','applyTo':['price'],'parameters':{'multiply':1.1}}]")
                .endsWith("1 completed")
                .warnings())
        .contains("conversion");
    assertThat(shop.value("CUR-5", "price")).isEqualTo("22");
  }

  @Test
  void aSpecialPriceOfZeroEndsTheOfferUnlessItIsMeant() {
    rig.run("sku,name,price,special_price\nZERO-1,Zero one,10,7\n").endsWith("1 completed");
    String file = "sku,special_price\nZERO-1,0.00\n";
    assertThat(rig.run(file).endsWith("1 completed").warnings()).contains("zeroSpecialPrice");
    assertThat(shop.value("ZERO-1", "special_price")).isEmpty();
    rig.run(file, "'zeroSpecialPrice':'free'").endsWith("1 completed");
    rig.run(file).endsWith("1 unchanged");
    assertThat(new BigDecimal(shop.value("ZERO-1", "special_price"))).isZero();
  }

  @Test
  void aQuantityAloneTakesNoProductOffSaleThatSellsWithoutStock() {
    rig.run(
            "sku,name,price,qty,allow_backorders,manage_stock\nBACK-1,Back one,5,3,1,\nBACK-2,Back two,5,3,,0\nBACK-3,Back three,5,3,,\n")
        .endsWith("3 completed");
    rig.run("sku,qty\nBACK-1,0\nBACK-2,0\nBACK-3,0\n", "'importType':'stock'")
        .endsWith("3 completed");
    assertThat(Stream.of("BACK-1", "BACK-2", "BACK-3").flatMap(sku -> shop.levels(sku).stream()))
        .containsExactly("default 0 in", "default 0 in", "default 0 out");
  }

  @Test
  void aCodeThatIsMarkedAsTextFindsItsProduct() {
    rig.create("00731", "00732");
    rig.run("sku,price\n'00731,11\n\"=\"\"00732\"\"\",12\n").endsWith("2 completed");
    assertThat(List.of(shop.value("00731", "price"), shop.value("00732", "price")))
        .containsExactly("11", "12");
  }

  @Test
  void aRuleWorksOnEachValueOfAList() {
    rig.send(
            "[{\"sku\":\"EACH-1\",\"name\":\"Each\",\"price\":1,\"categories\":[\"Jugs\",\"Jars\"]}]"
                .getBytes(UTF_8),
            "'convertingRules':[{'identifier':'prefix','applyTo':['categories'],'parameters':{'value':'Default Category/'}}]")
        .endsWith("1 completed");
    assertThat(shop.categories("EACH-1")).containsExactlyInAnyOrder("Jugs", "Jars");
  }

  @Test
  void aMultiselectIsAListAndNothingOfCustomersIsRead() {
    shop.addAttribute("fabrics", "multiselect", "Fine wool", "Fine silk");
    shop.store().clearCalls();
    rig.send(
            "sku,name,price,fabrics\nEACH-2,Each two,1,wool|silk\n".getBytes(UTF_8),
            "'convertingRules':[{'identifier':'prefix','applyTo':['fabrics'],'parameters':{'value':'Fine '}}]")
        .endsWith("1 completed");
    assertThat(shop.store().calls()).noneMatch(call -> call.path().contains("attributeMetadata"));
    assertThat(shop.label("EACH-2", "fabrics")).isEqualTo("Fine silk|Fine wool");
  }

  @Test
  void aVariantCannotTakeItsSiblingsValuesButTwoCanSwap() {
    rig.run(
            """
        sku,name,price,product_type,color,configurable_variations
        KIN-1,Kin one,5,simple,Red,
        KIN-2,Kin two,5,simple,Blue,
        KIN,Kin,,configurable,,"sku=KIN-1,color=Red|sku=KIN-2,color=Blue"
        """)
        .endsWith("3 completed");
    assertThat(rig.run("sku,color\nKIN-2,Red\n").endsWith("1 failed").failure(2))
        .contains("\"KIN-1\"", "\"KIN\"");
    assertThat(rig.run("sku,color\nKIN-2,__EMPTY__VALUE__\n").endsWith("1 failed").failure(2))
        .contains("needs a value");
    assertThat(
            rig.run("sku,color\nKIN-1,Green\nKIN-2,Green\n")
                .endsWith("1 completed, 1 failed")
                .failure(3))
        .contains("\"KIN-1\"");
    rig.run("sku,color\nKIN-1,Blue\nKIN-2,Green\n").endsWith("2 completed");
    rig.run("sku,color\nKIN-1,Green\nKIN-2,Blue\n").endsWith("2 completed");
    assertThat(shop.label("KIN-2", "color")).isEqualTo("Blue");
  }

  @Test
  void aVariantsOtherValuesCountThoughItsRowLeavesThemOut() {
    rig.run(
            """
        sku,name,price,product_type,color,size,configurable_variations
        TWO-1,Two one,5,simple,Red,M,
        TWO-2,Two two,5,simple,Blue,M,
        TWO-3,Two three,5,simple,Green,S,
        TWO,Two,,configurable,,,"sku=TWO-1,color=Red,size=M|sku=TWO-2,color=Blue,size=M|sku=TWO-3,color=Green,size=S"
        """)
        .endsWith("4 completed");
    assertThat(
            rig.run("sku,color\nTWO-2,Red\nTWO-3,Red\n")
                .endsWith("1 completed, 1 failed")
                .failure(2))
        .contains("\"TWO-1\"");
  }

  @Test
  void moneyIsNoPercentageAndAnUnknownCurrencyIsNotTheStores() {
    rig.create("CUR-6");
    rig.run("sku,price,currency\nCUR-6,1200,RMB\n").endsWith("1 failed");
    rig.run("sku,price,currency\nCUR-6,11,US Dollar\n").endsWith("1 completed");
    rig.run(
            "sku,tier_price_qty,tier_price,tier_price_value_type\nCUR-6,2,$5,Discount\n",
            "'importType':'advanced_pricing'")
        .endsWith("1 failed");
    rig.run("sku,custom_options\nCUR-6,\"name=Wrap,type=field,price=$5,price_type=percent\"\n")
        .endsWith("1 failed");
  }

  @Test
  void englishLabelsWorkOnAStoreInAnotherLanguage() {
    shop.faults().foreignLanguage(true);
    try {
      String file =
          "sku,name,price,visibility,product_online,tax_class_name\nLANG-1,Lang one,5,Search,Disabled,None\nLANG-2,Lang two,5,\"Catalog, Search\",Enabled,Taxable Goods\n";
      rig.run(file).endsWith("2 completed");
      rig.run(file).endsWith("2 unchanged");
      rig.run("sku\nLANG-2\nLANG-3\n", "'importBehaviour':'delete'")
          .endsWith("1 completed, 1 unchanged");
    } finally {
      shop.faults().foreignLanguage(false);
    }
    assertThat(
            Stream.of("visibility", "status", "tax_class_id")
                .map(code -> shop.value("LANG-1", code)))
        .containsExactly("3", "2", "0");
  }
}
