package dev.sluice.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

final class FaultsTest {
  private static final String PATH = "products/base-prices";
  private static final String PRICES =
      "{'prices':[{'sku':'SKU-1','price':7,'store_id':0},{'sku':'SKU-2','price':7,'store_id':0}]}";

  @RegisterExtension final TestStore store = new TestStore();

  @Test
  void anErrorPageAppliesNothing() {
    store.faults().failNext("POST", "base-prices", 1, 429);
    store.sandbox().clearCalls();

    var refused = store.post(PATH, PRICES);

    assertThat(refused.text()).startsWith("<html>");
    assertThat(refused.headers().get("retry-after")).containsExactly("1");
    assertThat(store.sandbox().calls())
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("atMillis")
        .containsExactly(new Call("POST", "/rest/all/V1/" + PATH, 2, 429, 0));
    assertThat(price()).isEqualTo(10);
    assertThat(store.post(PATH, PRICES).status()).isEqualTo(200);
  }

  @Test
  void aLostAnswerWasApplied() {
    store.faults().loseAnswer("POST", "base-prices", 1);

    assertThatThrownBy(() -> store.post(PATH, PRICES)).hasCauseInstanceOf(IOException.class);
    assertThat(price()).isEqualTo(7);
  }

  @Test
  void aHeldRequestWaitsWhileOthersPass() {
    Hold hold = store.faults().holdNext("POST", "base-prices");
    var held = store.begin("POST", PATH, PRICES);
    hold.arrived().join();
    assertThat(price()).isEqualTo(10);

    hold.release();

    assertThat(held.join().status()).isEqualTo(200);
    assertThat(price()).isEqualTo(7);
    assertThat(store.sandbox().mostCallsAtOnce()).isEqualTo(2);
  }

  @Test
  void limitsNameTheirMaximum() {
    store.faults().inputLimit(1, 300);

    assertThat(store.post(PATH, PRICES).text()).contains("Maximum items", "\"max\":1");
    assertThat(store.get("products?searchCriteria[pageSize]=301").text())
        .contains("pageSize", "\"max\":300");
  }

  @Test
  void aHostRefusesLargeBodiesAndGoesDown() {
    store.faults().maxBodyBytes(20);
    assertThat(store.post(PATH, PRICES).status()).isEqualTo(413);

    store.faults().down(true);
    assertThat(store.get("modules").status()).isEqualTo(503);

    store.faults().down(false);
    assertThat(price()).isEqualTo(10);
  }

  @Test
  void latencyDelaysEachCall() {
    store.faults().latencyMs(100);
    long start = System.nanoTime();

    price();

    assertThat(Duration.ofNanos(System.nanoTime() - start))
        .isGreaterThanOrEqualTo(Duration.ofMillis(100));
  }

  @Test
  void aCallIsTimedAtItsArrival() {
    Hold hold = store.faults().holdNext("POST", "base-prices");
    store.faults().latencyMs(20);
    store.sandbox().clearCalls();
    long before = System.nanoTime() / 1_000_000;
    var held = store.begin("POST", PATH, PRICES);
    hold.arrived().join();
    long after = System.nanoTime() / 1_000_000;

    hold.release();
    held.join();

    assertThat(store.sandbox().calls().get(0).atMillis()).isBetween(before, after);
  }

  @Test
  void clearingCallsResetsThePeaks() {
    store.finish(store.bulk("DELETE", "products/bySku", "[{'sku':'SKU-1'},{'sku':'SKU-2'}]"));

    store.sandbox().clearCalls();

    assertThat(store.sandbox().mostCallsAtOnce()).isZero();
    assertThat(store.sandbox().mostOpenOperations()).isZero();
    store.finish(store.bulk("DELETE", "products/bySku", "[{'sku':'SKU-3'}]"));
    assertThat(store.sandbox().mostOpenOperations()).isOne();
  }

  @Test
  void aRequestLineOver8KibGetsAPage() {
    int room = 8192 - "GET /rest/all/V1/modules?a= HTTP/1.1\r\n".length();
    assertThat(store.get("modules?a=" + "x".repeat(room)).status()).isEqualTo(200);
    assertThat(store.get("modules?a=" + "x".repeat(room + 1)).status()).isEqualTo(414);
    assertThat(store.get("modules?a=" + "x".repeat(100_000)).text())
        .startsWith("<html>")
        .contains("414");
  }

  private int price() {
    return store.get("products/SKU-1").object().getInteger("price");
  }
}
