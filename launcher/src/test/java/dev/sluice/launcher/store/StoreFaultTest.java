package dev.sluice.launcher.store;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.sandbox.Hold;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoreFaultTest extends RigTest {
  private static final String BULK = "'channel':'bulk'";

  private static String products(String prefix, int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> prefix + i + "," + prefix + i + ",1\n")
        .collect(joining("", Rig.NEW + "\n", ""));
  }

  private long bulkSaves() {
    return shop.writes().stream().filter(call -> call.endsWith("async/bulk/V1/products")).count();
  }

  @AfterEach
  void mendTheStore() {
    shop.faults().inputLimit(0, 0);
    shop.faults().maxBodyBytes(0);
    shop.faults().down(false);
    shop.faults().startConsumer();
    shop.store().clearCalls();
  }

  @Test
  void eachOperationsResultIsTracedToItsRow() {
    shop.faults().failSaves("SF-A2", 9, "No such thing.");
    assertThat(rig.run(products("SF-A", 3)).endsWith("2 completed, 1 failed").failure(3))
        .isEqualTo("Line 3: the store refused it: No such thing.");
  }

  @Test
  void aPassingFaultIsTriedThreeTimes() {
    shop.faults().failSaves("SF-B1", 2, "Could not save Source Item Configuration");
    shop.faults().failSaves("SF-B2", 3, "Deadlock found when trying to get lock");
    assertThat(rig.run(products("SF-B", 2)).endsWith("1 completed, 1 failed").failure(3))
        .contains("3 attempts", "Deadlock");
  }

  @ParameterizedTest
  @ValueSource(ints = {429, 500, 502, 503})
  void anErrorPageIsRiddenOut(int status) {
    rig.create("SF-C" + status);
    shop.faults().failNext("POST", "base-prices-information", 2, status);
    shop.faults().failNext("POST", "source-items", 2, status);
    rig.run("sku,price,qty\nSF-C" + status + ",3,3\n").endsWith("1 completed");
    assertThat(shop.levels("SF-C" + status)).containsExactly("default 3 in");
  }

  @Test
  void anExpiredTokenIsRenewed() {
    rig.create("SF-D");
    shop.faults().expireTokens();
    rig.run("sku,price\nSF-D,2\n").endsWith("1 completed");
  }

  @Test
  void aStoreThatIsDownIsWaitedForAndCostsNoAttempts() throws Exception {
    Hold hold = shop.faults().holdNext("GET", "V1/bulk/");
    Import waiting = rig.run(products("SF-E", 2), BULK);
    hold.arrived().get();
    shop.faults().down(true);
    hold.release();
    waiting.waitingFor("does not answer");
    await()
        .atMost(Import.PATIENCE)
        .until(
            () -> shop.store().calls().stream().filter(call -> call.status() == 503).count() > 4);
    shop.faults().down(false);
    assertThat(waiting.endsWith("2 completed").warnings()).doesNotContain("does not answer");
    assertThat(bulkSaves()).isOne();
  }

  @Test
  void withNoConsumerTheBulkChannelWaitsAndSaysSo() {
    shop.faults().stopConsumer();
    Import waiting = rig.run(products("SF-F", 2), BULK).waitingFor("queue:consumers:start");
    assertThat(waiting.rows("status=processing")).hasSize(2);
    shop.faults().startConsumer();
    waiting.endsWith("2 completed");
    assertThat(bulkSaves()).isOne();
  }

  @Test
  void withNoConsumerAutoUsesPlainCallsAndQueuesNoWrite() {
    shop.faults().stopConsumer();
    assertThat(rig.run(products("SF-G", 2)).endsWith("2 completed").warnings())
        .contains("No queue consumer", "plain REST calls");
    assertThat(bulkSaves()).isZero();
  }

  @Test
  void aLostAnswerIsLookedIntoAndNotSentAgain() {
    shop.faults().stopConsumer();
    shop.faults().loseAnswer("POST", "async/bulk/V1/products", 1);
    Import lost =
        rig.run("sku,name,price,base_image\nSF-H,H,1,h.jpg\n", BULK + "," + images())
            .waitingFor("queue:consumers:start");
    shop.faults().startConsumer();
    lost.endsWith("1 completed");
    assertThat(bulkSaves()).isOne();
    assertThat(shop.images("SF-H")).containsExactly("h.jpg image");
  }

  @Test
  void anOperationThatStaysOpenIsSentAgainOnceTheQueueHasPassedIt() {
    shop.faults().loseOperations(1);
    rig.run(products("SF-I", 2), BULK).endsWith("2 completed");
    assertThat(bulkSaves()).isEqualTo(2);
  }

  @Test
  void aStaleConsumersDroppedValueFailsTheRowOrGoesByAPlainCall() {
    shop.faults().staleConsumer();
    shop.addAttribute("late", "text");
    assertThat(rig.run("sku,name,price,late\nSF-J1,J1,1,x\n", BULK).endsWith("1 failed").failure(2))
        .contains("late", "restart");
    assertThat(rig.run("sku,name,price,late\nSF-J2,J2,1,x\n").endsWith("1 completed").warnings())
        .contains("Restart");
    assertThat(shop.value("SF-J2", "late")).isEqualTo("x");
  }

  @Test
  void aQueuedSaveDoesNotPutBackTheStockThatTheConsumerRemembers() {
    rig.create("SF-K");
    rig.run("sku,qty,allow_backorders\nSF-K,77,1\n", "'channel':'rest'").endsWith("1 completed");
    rig.run("sku,name\nSF-K,Renamed\n", BULK).endsWith("1 completed");
    assertThat(shop.levels("SF-K")).containsExactly("default 77 in");
    assertThat(shop.stockItem("SF-K").path("backorders").asInt()).isOne();
  }

  @Test
  void listsAndPagesAreCutToTheStoresInputLimits() {
    rig.run(products("SF-L", 70)).endsWith("70 completed");
    shop.faults().inputLimit(20, 50);
    rig.run(products("SF-L", 70).replace(",1\n", ",2\n")).endsWith("70 completed");
    shop.faults().inputLimit(0, 0);
    assertThat(shop.search("/products", "sku", "SF-L%"))
        .allMatch(product -> product.path("price").asInt() == 2);
  }

  @Test
  void aRequestThatGets413IsSplit() {
    shop.faults().maxBodyBytes(1200);
    rig.run(products("SF-M", 40)).endsWith("40 completed");
    rig.run(products("SF-M", 40).replace(",1\n", ",2\n")).endsWith("40 completed");
    assertThat(
            rig.run("sku,description\nSF-M1," + "x".repeat(2000) + "\n")
                .endsWith("1 failed")
                .failure(2))
        .contains("413");
  }
}
