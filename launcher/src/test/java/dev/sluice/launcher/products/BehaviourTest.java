package dev.sluice.launcher.products;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BehaviourTest extends RigTest {
  @Test
  void createAndUpdateSkipTheOtherKindOfRow() {
    rig.create("BH-1");
    rig.run(
            "sku,name,price,related_skus\nBH-1,One,99,\nBH-2,Two,2,BH-3\nBH-3,Three,3,\n",
            "'importBehaviour':'create'")
        .endsWith("2 completed, 1 skipped");
    rig.run("sku,price\nBH-2,12\nBH-4,12\n", "'importBehaviour':'update'")
        .endsWith("1 completed, 1 skipped");
    assertThat(Stream.of("BH-1", "BH-2").map(sku -> shop.value(sku, "price")))
        .containsExactly("10", "12");
    assertThat(shop.product("BH-2").path("product_links")).hasSize(1);
  }

  @Test
  void replaceSetsTheListsThatTheFileNamesAndKeepsTheRest() {
    rig.run(
            "sku,name,price,categories,product_websites,description\nBH-5,Five,5,Default Category/Old,\"base,eu\",Text\n")
        .endsWith("1 completed");
    JsonNode id = shop.product("BH-5").path("id");
    rig.run(
            "sku,categories,price\nBH-5,Default Category/New,\nBH-5,Default Category/Old,oops\n",
            "'importBehaviour':'replace'")
        .endsWith("1 completed, 1 failed");
    assertThat(shop.categories("BH-5")).containsExactlyInAnyOrder("Old", "New");
    rig.run(
            "sku,categories,product_websites\nBH-5,Default Category/New,eu\n",
            "'importBehaviour':'replace'")
        .endsWith("1 completed");
    assertThat(shop.categories("BH-5")).containsExactly("New");
    assertThat(shop.product("BH-5").at("/extension_attributes/website_ids").toString())
        .isEqualTo("[2]");
    assertThat(shop.value("BH-5", "description")).isEqualTo("Text");
    assertThat(shop.product("BH-5").path("id")).isEqualTo(id);
  }

  @Test
  void stopOnErrorWritesNothingIfTooManyRowsAreBadEvenByWhatOnlyTheStoreKnows() {
    String file =
        "sku,name,price,categories,color,configurable_variations\nBH-6,Six,6,Default Category/Never,Red,\nBH-7,,7,,,\nBH-8,Eight,x,,,\nBH-9,Nine,,,,\"sku=BH-6,color=Red\"\n";
    shop.store().clearCalls();
    assertThat(
            rig.run(file, "'validationStrategy':'stop-on-error','allowedErrorCount':1")
                .endsWith("2 skipped, 2 failed")
                .stopped())
        .contains("2 rows have failed", "allowedErrorCount is 1");
    assertThat(shop.writes()).isEmpty();
    rig.run(file, "'validationStrategy':'stop-on-error','allowedErrorCount':'2'")
        .endsWith("2 completed, 2 failed");
  }

  @Test
  void skipErrorsStopsPastItsCount() {
    Import stopped =
        rig.run(
                "sku,name,price\nBH-10,Ten,x\nBH-11,Eleven,y\nBH-12,Twelve,1\n",
                "'allowedErrorCount':1")
            .endsWith("1 skipped, 2 failed");
    assertThat(stopped.row(4).path("result_message").asText()).contains("stopped before this row");
    rig.run("sku,name,price\nBH-10,Ten,x\nBH-12,Twelve,1\n", "'allowedErrorCount':1")
        .endsWith("1 completed, 1 failed");
  }

  @Test
  void missingOptionsAreCreatedOnceAndLabelsAreNeverIds() {
    shop.addAttribute("care", "multiselect", "Wipe, then oil", "10", "010");
    String many =
        IntStream.range(0, 80)
            .mapToObj(i -> "BH-M" + i + ",M" + i + ",1," + (i % 2 == 0 ? "Moss" : "moss") + ",\n")
            .collect(joining());
    String file = "sku,name,price,color,care\n" + many + "BH-N,N,1,,\"Wipe, then oil|010|Rinse\"\n";
    rig.run(file, "'createMissingOptions':true").endsWith("81 completed");
    assertThat(shop.api().get("/products/attributes/color/options").ok().findValuesAsText("label"))
        .filteredOn("moss"::equalsIgnoreCase)
        .hasSize(1);
    assertThat(shop.label("BH-N", "care")).isEqualTo("010|Rinse|Wipe, then oil");
    rig.run(file).endsWith("81 unchanged");
    assertThat(
            rig.run("sku,color\nBH-N," + shop.value("BH-M0", "color") + "\n")
                .endsWith("1 failed")
                .failure(2))
        .contains("not an option");
  }

  @Test
  void oneLateValueSettlesHowItsColumnReads() {
    String filler =
        IntStream.range(0, 1500).mapToObj(i -> "BH-X" + i + ";;1;\n").collect(joining());
    rig.create("BH-20", "BH-21");
    rig.run(
            "sku;name;price;new_from_date\nBH-20;;1.234;03/04/2026\n"
                + filler
                + "BH-21;;12,5;25/12/2026\n",
            "'importBehaviour':'update'")
        .endsWith("2 completed, 1500 skipped");
    assertThat(Stream.of("price", "news_from_date").map(code -> shop.value("BH-20", code)))
        .containsExactly("1234", "2026-04-03 00:00:00");
    assertThat(rig.run("sku,price\nBH-20,1.500\n").endsWith("1 failed").failure(2))
        .contains("1.5 or as 1500", "decimalSeparator");
    assertThat(rig.run("sku,price,weight\nBH-20,19.99,1.500\n").endsWith("1 completed").warnings())
        .contains("weight", "decimal point");
    assertThat(shop.value("BH-20", "weight")).isEqualTo("1.5");
  }

  @Test
  void theDatesOfAnAmericanExportReadMonthFirst() {
    rig.run("sku,name,price,created_at,new_from_date\nBH-22,A,1,\"1/2/26, 2:45 AM\",3/4/26\n")
        .endsWith("1 completed");
    assertThat(shop.value("BH-22", "news_from_date")).startsWith("2026-03-04");
  }

  @ParameterizedTest
  @ValueSource(strings = {"supplier.json", "supplier.xml"})
  void aSuppliersFileIsMappedAndMarkedUp(String name) throws IOException {
    shop.faults().module(false);
    ObjectNode request =
        (ObjectNode)
            new com.fasterxml.jackson.dataformat.yaml.YAMLMapper()
                .readTree(
                    Files.readString(Path.of("../examples/supplier-request.yml"))
                        .replace("NW-", name));
    request.withObjectProperty("import").put("importBehaviour", "add");
    request.set(
        "source",
        Import.request(Files.readAllBytes(Path.of("../examples", name)), "").path("source"));
    assertThat(
            Import.start(rig.api, request)
                .endsWith("2 completed, 1 skipped")
                .status()
                .path("warnings"))
        .singleElement()
        .asString()
        .contains("2 rows went by single saves");
    assertThat(Stream.of("name", "price").map(code -> shop.value(name + "1001", code)))
        .containsExactly("Northwood Salad bowl", "18.99");
    assertThat(shop.levels(name + "1002")).containsExactly("default 0 out");
  }
}
