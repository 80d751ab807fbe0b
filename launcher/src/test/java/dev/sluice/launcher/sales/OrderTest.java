package dev.sluice.launcher.sales;

import static dev.sluice.launcher.rig.Sales.ORDER;
import static dev.sluice.launcher.rig.Sales.PARCELS;
import static dev.sluice.launcher.rig.Sales.SHIPMENT;
import static dev.sluice.launcher.rig.Sales.file;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Sales;
import dev.sluice.sandbox.Hold;
import dev.sluice.shared.bus.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderTest extends RigTest {
  Sales sales;

  boolean module() {
    return false;
  }

  @BeforeAll
  void stock() {
    shop.faults().module(module());
    sales = new Sales(shop);
    rig.create("KETTLE-1", "BOARD-OAK", "MUG", "CUP", "JUG");
    rig.run("sku,qty\nMUG,100\nCUP,100\n").endsWith("2 completed");
  }

  private Import ship(String more, String... rows) {
    return rig.run(PARCELS + more + "\n" + String.join("\n", rows), SHIPMENT);
  }

  private String route(String byModule, String plain) {
    return module() ? "sluice/" + byModule + "/write" : plain;
  }

  @Test
  void theExamplesLandOnceAndTheirExportsChangeNothing() throws IOException {
    rig.run("email,firstname,lastname\nbuyer@example.com,Test,Buyer\n", "'importType':'customer'")
        .ended();
    String orders = Files.readString(Path.of("../examples/orders.csv"));
    String shipments = Files.readString(Path.of("../examples/shipments.csv"));
    Import preview = rig.run(orders, "'importType':'auto','mode':'preview'").endsWith("5 skipped");
    assertThat(preview.changes(2).toString())
        .contains("OLD-1001", "121.64 USD", "2 × BOARD-OAK at 24.5");
    assertThat(sales.named("OLD-1001")).isEmpty();

    Import made = rig.run(orders, ORDER).endsWith("5 completed");
    JsonNode past = sales.order("OLD-1001");
    assertThat(past.path("created_at").asText()).isEqualTo("2024-03-05 14:20:00");
    assertThat(past.path("total_paid").decimalValue()).isEqualByComparingTo("121.64");
    assertThat(past.at("/billing_address/region").asText()).isEqualTo("Texas");
    assertThat(past.at("/items/1/product_id")).isEqualTo(shop.product("BOARD-OAK").path("id"));
    assertThat(past.has("customer_id")).isEqualTo(module());
    assertThat(rig.api.post(made.path() + "/undo", "").text()).contains("cannot be undone");

    rig.run(shipments, "'importType':'auto','mode':'preview'").endsWith("3 skipped");
    rig.run(shipments, SHIPMENT).endsWith("3 completed");
    assertThat(sales.shipments("MARKET-77"))
        .containsExactly("00340434000000000017: 2 KETTLE-1, 1 BOARD-OAK");
    assertThat(sales.shipments("MARKET-78")).containsExactly("ZX0000000018: 1 KETTLE-1");

    shop.store().clearCalls();
    rig.run(orders, ORDER).endsWith("5 unchanged");
    rig.run(shipments, SHIPMENT).endsWith("3 unchanged");
    String export = "/V1/stores/default/export?orders=OLD-1001,MARKET-77,MARKET-78&type=";
    rig.run(rig.api.get(export + "order").text(), ORDER).endsWith("5 unchanged");
    rig.run(rig.api.get(export + "shipment").text(), SHIPMENT).endsWith("3 unchanged");
    assertThat(rig.api.get("/V1/stores/default/export?type=order").text()).contains("MARKET-78");
    assertThat(shop.writes()).isEmpty();
    assertThat(shop.store().shipmentEmails()).doesNotContain("MARKET-77", "MARKET-78");
  }

  @ParameterizedTest
  @CsvSource({"orders.csv,billing_city", "shipments.csv,notify"})
  void aSampleOffersTheColumnsAndWarnsThatThereIsNoUndo(String name, String column)
      throws IOException {
    JsonNode sample =
        rig.api
            .post(
                "/V1/import/sample",
                Import.request(
                    Files.readAllBytes(Path.of("../examples", name)),
                    "'import':{'importType':'auto'}"))
            .ok();
    assertThat(sample.findValuesAsText("code")).contains(column);
    assertThat(sample.toString()).contains("cannot be undone");
  }

  @Test
  void anOrderLandsWholeOrNotAtAllAndACorrectionBringsIt() {
    Import run =
        rig.run(
                file(
                        ",grand_total",
                        "A,MUG,1,10,",
                        "B,MUG,1,10,11",
                        "A,CUP,two,4,",
                        "C,CUP,2,4,8",
                        "D,MUG,1,10,",
                        "E,MUG,1,10,")
                    .replace(Sales.BUYER + "E", ",,,,,,,CUP,1,4,,shifted\n" + Sales.BUYER + "E"),
                ORDER)
            .endsWith("2 completed, 5 failed");
    assertThat(run.failure(2)).contains("its row on line 4 has failed");
    assertThat(run.failure(3)).contains("grand_total", "\"11\"", "which make 10");
    assertThat(run.failure(6)).contains("its row on line 7 has failed");
    assertThat(Stream.of("A", "B", "D").flatMap(number -> sales.named(number).stream())).isEmpty();

    JsonNode row = run.row(4);
    rig.api
        .send(
            "PUT",
            "/V1/import/operation-id/" + row.path("uuid").asText(),
            Wire.object()
                .put("serialized_data", row.path("serialized_data").asText().replace("two", "2")))
        .ok();
    run.endsWith("4 completed, 3 failed");
    assertThat(sales.order("A").path("grand_total").decimalValue()).isEqualByComparingTo("18");
  }

  @Test
  void aFailedRowThatMayBeAnOrdersItemHoldsThatOrderBack() {
    String file =
        file(
                "",
                "N1,MUG,1,10",
                ",CUP,1,4",
                "N2,MUG,1,10",
                "N3,MUG,1,10",
                "N4,MUG,1",
                "N5,MUG,1,10",
                "N6,MUG,1,10")
            + Sales.BUYER.replace("Leeds", "Leeds,North")
            + "N6,CUP,1,4\n";
    Import run = rig.run(file.replace("N", "NO-"), ORDER).endsWith("2 completed, 6 failed");
    assertThat(run.failure(2)).contains("may lack an item");
    assertThat(shop.search("/orders", "increment_id", "NO-%"))
        .extracting(order -> order.path("increment_id").asText())
        .containsExactlyInAnyOrder("NO-3", "NO-5");
  }

  @Test
  void theFailedRowsOfAStoppedImportHoldTheirWholeOrders() {
    Import run =
        rig.run(
                file("", "S1,MUG,1,10", "S1,CUP,two,4"),
                "'importType':'auto','allowedErrorCount':0")
            .ended();
    assertThat(rig.api.get(run.path() + "/failed.csv").text()).contains("S1,MUG", "S1,CUP");
  }

  @Test
  void anOrderThatIsThereIsNeitherChangedNorMadeAgain() {
    shop.faults().loseAnswer("POST", route("orders", "V1/orders"), 1);
    rig.run(file("", "ONCE,MUG,1,10"), ORDER).endsWith("1 completed");
    assertThat(rig.run(file("", "once,MUG,1,12"), ORDER).endsWith("1 failed").failure(2))
        .contains("already", "1 × MUG at 10");
    assertThat(
            rig.run(file(",store_view_code", "ONCE,MUG,1,10,de"), ORDER)
                .endsWith("1 failed")
                .failure(2))
        .contains("store_view_code");
    rig.run(file(",status", "ONCE,MUG,1,10,complete"), ORDER).endsWith("1 skipped");
    assertThat(sales.order("ONCE").path("status").asText()).isEqualTo("pending");
  }

  @Test
  void aNumberThatTheCheckoutCouldGiveMovesItsCounterOrIsRefused() {
    Import run =
        rig.run(file("", "000000500,MUG,1,10", "2000000007,MUG,1,10", "4711,MUG,1,10"), ORDER);
    if (module()) {
      assertThat(run.endsWith("3 completed").warnings())
          .contains("store view default", "store view de");
      String counters =
          shop.api()
              .post("/sluice/orders/counters", Wire.object().put("payload", "{}"))
              .ok()
              .asText();
      assertThat(Wire.fromJson(counters, JsonNode.class).findValuesAsText("last"))
          .containsExactly("500", "7", "0");
    } else {
      assertThat(run.endsWith("1 completed, 2 failed").failure(2))
          .contains("checkout may still give out", "module");
    }
  }

  @Test
  void whatIsSalableIsWhatIsHeldAfterAnOrderIsMadeShippedOrCancelled() {
    rig.run(file("", "GOES,JUG,2,10", "STAYS,JUG,1,10"), ORDER).endsWith("2 completed");
    assertThat(sales.stock("JUG")).isEqualTo("5 held, 5 salable");
    ship("", "GOES,G1,,").endsWith("1 completed");
    assertThat(
            shop.api()
                .post(
                    "/orders/" + sales.order("STAYS").path("entity_id") + "/cancel", Wire.object())
                .ok()
                .asBoolean())
        .isTrue();
    assertThat(sales.stock("JUG")).isEqualTo(module() ? "3 held, 3 salable" : "5 held, 5 salable");
    assertThat(ship("", "STAYS,G2,,").endsWith("1 failed").failure(2)).contains("status canceled");
  }

  @Test
  void aFreeOrderStaysComplete() {
    rig.run(file(",status", "GIFT,MUG,1,0,complete"), ORDER).endsWith("1 completed");
    assertThat(sales.order("GIFT").path("status").asText()).isEqualTo("complete");
  }

  @Test
  void anotherCurrencyNeedsARate() {
    Import run =
        rig.run(
                file(
                    ",currency,exchange_rate",
                    "EUR-1,MUG,2,€9,eur,0.9",
                    "EUR-2,MUG,1,9,EUR,",
                    "EUR-3,MUG,1,€9,,"),
                ORDER)
            .endsWith("1 completed, 2 failed");
    assertThat(sales.order("EUR-1").path("base_grand_total").decimalValue())
        .isEqualByComparingTo("20");
    assertThat(run.failure(3)).contains("no rate", "exchange_rate");
    assertThat(run.failure(4)).contains("the order is in USD");
  }

  @Test
  void aWarehousesFileShipsPartsAndTheRestOnceAndMailsOnlyWhenAsked() {
    rig.run(
            file("", "W1,MUG,5,10", "W1,CUP,2,4", "W2,MUG,2,10", "W2,CUP,1,4", "W3,MUG,1,10"),
            ORDER)
        .endsWith("5 completed");
    String[] rows = {
      "W1,REST,,,",
      "W1,P1,MUG,2,yes",
      "W1,P1,mug,2,yes",
      "W2,Q1,MUG,3,",
      "W2,Q1,CUP,1,",
      "W2,Q2,,,",
      "W3,R1,,,",
      "W3,R2,,,",
      "W4,S1,,,"
    };
    Import run = ship(",notify", rows).endsWith("5 completed, 1 unchanged, 3 failed");
    assertThat(run.failure(5)).contains("more than the 2 of MUG");
    assertThat(run.failure(7)).contains("its row on line 5 has failed");
    assertThat(run.failure(10)).contains("\"W4\" is not an order");
    ship(",notify", rows).endsWith("6 unchanged, 3 failed");
    assertThat(sales.shipments("W1")).containsExactly("P1: 2 MUG", "REST: 3 MUG, 2 CUP");
    assertThat(sales.shipments("W2")).containsExactly("Q1: 1 CUP");
    assertThat(sales.shipments("W3")).containsExactly("R1 R2: 1 MUG");
    assertThat(shop.store().shipmentEmails()).containsExactly("W1");
  }

  @Test
  void theRestWaitsForARowThatCouldNotBeRead() {
    rig.run(file("", "WAIT,MUG,2,10"), ORDER).endsWith("1 completed");
    assertThat(ship("", "WAIT,U1,MUG,one", "WAIT,U2,,").endsWith("2 failed").failure(3))
        .contains("another of its rows has failed");
    assertThat(sales.shipments("WAIT")).isEmpty();
  }

  @Test
  void aLostOrLateAnswerShipsNothingTwice() {
    rig.run(file("", "LATE,CUP,9,4"), ORDER).endsWith("1 completed");
    String route = route("shipments", "/ship");
    shop.faults().loseAnswer("POST", route, 1);
    ship("", "LATE,L1,CUP,1").endsWith("1 completed");

    Hold slow = shop.faults().stallNext(route);
    Import running = ship("", "LATE,L2,CUP,1");
    slow.arrived().join();
    shop.store().clearCalls();
    // The store is still at work when Sluice has looked for the shipment twice.
    await()
        .atMost(Import.PATIENCE)
        .until(
            () ->
                shop.store().calls().stream()
                        .filter(call -> call.path().endsWith("V1/shipments"))
                        .count()
                    >= 2);
    slow.release();
    running.endsWith("1 completed");
    assertThat(sales.shipments("LATE")).containsExactly("L1: 1 CUP", "L2: 1 CUP");
  }

  @Test
  void aSourceThatHoldsTooLittleIsNamed() {
    rig.create("RARE");
    String payment = "'payment':{'method':'checkmo'}";
    shop.api()
        .post(
            "/orders",
            Http.json(
                "{'entity':{'increment_id':'000000001','quote_id':1,'state':'new','status':'pending',"
                    + payment
                    + ",'items':[{'sku':'RARE','qty_ordered':7,'product_id':"
                    + shop.product("RARE").path("id")
                    + "}]}}"))
        .ok();
    assertThat(ship("", "000000001,X1,,").endsWith("1 failed").failure(2))
        .contains("the source default holds 5 of RARE", "takes 7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      order_increment_id,tracking_number,item_code,pieces | 'importType':'shipment'                          | no sku and qty
      order_increment_id,tracking_number,sku,note         | 'importType':'shipment'                          | no column "qty"
      increment_id,sku,qty,price                          | 'importType':'order','importBehaviour':'delete'  | cannot delete orders
      increment_id,sku,qty,price                          | 'importType':'order','applyWhileStaging':true    | whole source
      """)
  void aFileThatWouldBeMisreadIsRefused(String header, String options, String cause) {
    assertThat(rig.run(header + "\nA,B,1,1\n", options).stopped()).contains(cause);
  }
}
