package dev.sluice.launcher.changes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.gateway.ledger.Database;
import dev.sluice.gateway.ledger.DatabaseUrl;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.Pruning;
import dev.sluice.launcher.rig.Databases;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.sandbox.Hold;
import io.vertx.core.Vertx;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The times lie far ahead, and a test makes them come by moving them in the ledger. */
class TimedSaleTest extends RigTest {
  private static final String START = "'startAt':'2090-01-01T08:00:00+01:00'";
  private static final String END = "'undoAt':'2090-01-03T00:00:00Z'";
  private static final String BOTH = START + "," + END;

  private Import idle;

  @Override
  protected Rig rig(Path folder) {
    Shop store = new Shop();
    return new Rig(
        folder,
        store,
        "stores:\n  guarded: {" + store.yaml() + ", guards: {maxPriceChangePercent: 30}}\n",
        Map.of());
  }

  @BeforeAll
  void createProducts() {
    rig.create(IntStream.rangeClosed(1, 17).mapToObj(n -> "TS-" + n).toArray(String[]::new));
    idle = rig.run("sku\nTS-1\n").ended();
  }

  private Import scheduled(Import sale) {
    return sale.until(status -> status.path("stage").asText().equals("scheduled"));
  }

  private void comes(String times, Import... sales) {
    Databases.run(
        rig.databaseUrl,
        "update imports set "
            + Arrays.stream(times.split(" ")).map(time -> time + " = now()").collect(joining(", "))
            + Arrays.stream(sales)
                .map(Import::uuid)
                .collect(joining("','", " where uuid in ('", "')")));
    // A retry with nothing to send has the gateway look at the time now, and not at its next tick.
    rig.api.post(idle.path() + "/retry", "").ok();
  }

  private Import undoOf(Import sale) {
    return new Import(
        rig.api,
        sale.until(status -> !status.path("undone_by").isEmpty())
            .status()
            .at("/undone_by/0")
            .asText());
  }

  private String price(String sku) {
    return shop.product(sku).path("price").asText();
  }

  @Test
  void anApprovedSaleStartsAndEndsItselfPastTheStoresGuards() {
    Import sale =
        scheduled(
            rig.run(
                    Rig.NEW + "\nTS-1,,5\nTS-2,,5\nTS-3,,5\nTS-NEW,New,4\n",
                    BOTH + ",'store':'guarded','mode':'approval'")
                .approve());
    JsonNode waiting = rig.api.get(sale.path() + "?wait=100").ok();
    assertThat(waiting.path("phase").asText()).isEqualTo("queued");
    assertThat(waiting.path("start_at").asText()).isEqualTo("2090-01-01T07:00:00Z");
    assertThat(rig.api.get(sale.path() + "/summary").ok().path("updates").asInt()).isEqualTo(3);
    assertThat(price("TS-1")).isEqualTo("10");
    rig.run("sku,price\nTS-2,11\n").endsWith("1 completed");

    comes("start_at", sale);
    assertThat(sale.endsWith("3 completed, 1 failed").failure(3))
        .contains("has changed in the store");
    rig.run("sku,price\nTS-3,6\n").endsWith("1 completed");

    comes("undo_at", sale);
    Import undo = undoOf(sale).endsWith("1 completed, 2 skipped");
    assertThat(Stream.of("TS-1", "TS-2", "TS-3", "TS-NEW").map(this::price))
        .containsExactly("10", "11", "6", "4");
    assertThat(undo.status().path("approved_by")).isEqualTo(sale.status().path("approved_by"));
    assertThat(undo.warnings())
        .contains("TS-3: price was left alone", "TS-NEW: The import created it", "was given price");
    assertThat(rig.api.post(sale.path() + "/retry", "").text()).contains("its time is over");
    assertThat(rig.api.send("DELETE", sale.path() + "/undo-at", null).status()).isEqualTo(409);
    assertThat(sale.status().path("undone_by")).hasSize(1);
  }

  @Test
  void aStartWithNoApprovalMeetsTheStoreAsItIsThen() {
    Import same = scheduled(rig.run("sku,price\nTS-4,10\n", START));
    Import guarded =
        scheduled(rig.run("sku,price\nTS-5,9\n", START + ",'guards':{'maxPriceChangePercent':20}"));
    rig.run("sku,price\nTS-4,50\nTS-5,50\n").endsWith("2 completed");
    comes("start_at", same, guarded);
    same.endsWith("1 completed");
    guarded.awaitingApproval();
    assertThat(Stream.of("TS-4", "TS-5").map(this::price)).containsExactly("10", "50");
  }

  @Test
  void aSaleWhoseTimeIsOverOrThatIsCancelledNeverStarts() {
    Import missed = scheduled(rig.run("sku,price\nTS-6,1\n", BOTH));
    Import unapproved =
        rig.run("sku,price\nTS-6,2\n", END + ",'mode':'approval'").awaitingApproval();
    Import cancelled = scheduled(rig.run("sku,price\nTS-6,3\n", BOTH));
    assertThat(rig.api.post(cancelled.path() + "/cancel", "").ok().path("undo_at").isNull())
        .isTrue();
    comes("start_at undo_at", missed, unapproved);
    assertThat(List.of(missed.stopped(), unapproved.stopped()))
        .allMatch(why -> why.contains("wrote nothing"));
    missed.until(status -> status.path("warnings").toString().contains("no undo was made"));
    assertThat(price("TS-6")).isEqualTo("10");
  }

  @Test
  void aSaleThatStillWritesIsStoppedAndTakenBack() throws Exception {
    Hold hold = shop.faults().holdNext("POST", "source-items");
    Import sale = rig.run("sku,qty\nTS-7,1\n", END);
    hold.arrived().get();
    comes("undo_at", sale);
    sale.until(status -> status.path("stopped").asBoolean());
    hold.release();
    undoOf(sale).endsWith("1 completed");
    assertThat(shop.levels("TS-7")).containsExactly("default 5 in");
  }

  @Test
  void theTimedUndoIsMovedAndCalledOff() {
    Import sale = rig.run("sku,price\nTS-8,1\n").endsWith("1 completed");
    String path = sale.path() + "/undo-at";
    assertThat(rig.api.send("PUT", path, Http.json("{'undoAt':'2001-01-01T00:00Z'}")).status())
        .isEqualTo(400);
    assertThat(rig.api.send("PUT", path, Http.json("{" + END + "}")).ok().path("undo_at").asText())
        .isEqualTo("2090-01-03T00:00:00Z");
    assertThat(rig.api.send("DELETE", path, null).ok().path("undo_at").isNull()).isTrue();

    rig.api.send("PUT", path, Http.json("{" + END + "}")).ok();
    sale.undo("{}").endsWith("1 completed");
    assertThat(sale.status().path("undo_at").isNull()).isTrue();
    assertThat(sale.warnings()).contains("undone by hand");
  }

  @Test
  void salesThatOverlapOrFollowEachOtherEndAtTheFirstPrice() {
    Import first =
        rig.run("sku,price,special_price\nTS-9,9,8\nTS-10,9,\n", END).endsWith("2 completed");
    Import overlapping =
        rig.run("sku,price,special_price\nTS-9,8,7\n", END).endsWith("1 completed");
    Import next = scheduled(rig.run("sku,price\nTS-10,7\n", BOTH));
    Databases.run(
        rig.databaseUrl,
        "update imports set undo_at = now() where uuid = '"
            + first.uuid()
            + "'; update imports set start_at = now() where uuid = '"
            + next.uuid()
            + "'");
    assertThat(next.endsWith("1 completed").changes(2)).containsExactly("price: 10 -> 7");
    assertThat(price("TS-9")).isEqualTo("8");
    comes("undo_at", overlapping);
    undoOf(overlapping).endsWith("1 completed");
    assertThat(price("TS-9")).isEqualTo("10");
    assertThat(shop.value("TS-9", "special_price")).isEmpty();
  }

  @Test
  void aSaleThatIsUndoneByHandUnderALaterOneStillEnds() {
    Import first = rig.run("sku,price\nTS-15,8\n", END).endsWith("1 completed");
    Import later = rig.run("sku,price\nTS-15,7\n", END).endsWith("1 completed");
    first.undo("{}").endsWith("1 skipped");

    comes("undo_at", later, first);

    await().atMost(Import.PATIENCE).until(() -> price("TS-15").equals("10"));
  }

  @Test
  void startsThatAreOverdueComeInTheOrderOfTheirTimes() {
    Import sale = scheduled(rig.run("sku,price\nTS-16,8\n", START + ",'priority':9"));
    Import list = scheduled(rig.run("sku,price\nTS-16,11\n", START));

    Databases.run(
        rig.databaseUrl,
        "update imports set start_at = now() - case uuid when '"
            + list.uuid()
            + "' then interval '2 days' else interval '1 day' end where uuid in ('"
            + list.uuid()
            + "', '"
            + sale.uuid()
            + "')");

    assertThat(sale.endsWith("1 completed").changes(2)).containsExactly("price: 11 -> 8");
  }

  @Test
  void aTimedUndoThatTheStoreRefusesIsTriedAgainAndHoldsUpNoOther() {
    Import failing = rig.run("sku,price\nTS-11,1\n", END).endsWith("1 completed");
    Import other = rig.run("sku,price\nTS-17,1\n", END).endsWith("1 completed");
    shop.faults().failNext("GET", "V1/store/", 1, 404);
    comes("undo_at", failing);
    Import stuck = undoOf(failing).waitingFor("will be tried again");
    Databases.run(
        rig.databaseUrl,
        "update imports set start_at = now() + interval '1 day' where uuid = '"
            + stuck.uuid()
            + "'");

    comes("undo_at", other);

    undoOf(other).endsWith("1 completed");
    comes("start_at", stuck);
    stuck.endsWith("1 completed");
    assertThat(price("TS-11")).isEqualTo("10");
  }

  @Test
  void retentionKeepsASaleAndItsUploadUntilItsUndo() {
    String file =
        rig.api
            .post("/V1/import/source", "sku,price\nTS-12,1\n".getBytes(UTF_8))
            .ok()
            .path("filename")
            .asText();
    Import sale =
        rig.send(
                new byte[1],
                "'source':{'sourceType':'local_file','sourceDefinition':'"
                    + file
                    + "'},'import':{"
                    + END
                    + "}")
            .endsWith("1 completed");
    Databases.run(
        rig.databaseUrl,
        "update imports set finished_at = finished_at - interval '99 days' where uuid = '"
            + sale.uuid()
            + "'",
        "update uploads set created_at = now() - interval '99 days'",
        "update sources set created_at = now() - interval '99 days'");
    Vertx vertx = Vertx.vertx();
    Pruning pruning =
        new Ledger(Database.open(vertx, new DatabaseUrl(rig.databaseUrl, Map.of()), 1)).pruning();
    assertThat(pruning.step(30)).isFalse();
    comes("undo_at", sale);
    await()
        .atMost(Import.PATIENCE)
        .until(() -> !pruning.step(30) && rig.api.get(sale.path()).status() == 404);
    assertThat(price("TS-12")).isEqualTo("10");
    assertThat(Databases.run(rig.databaseUrl, "select count(*) from sources")).isEqualTo("0");
    vertx.close();
  }

  @Test
  void aGuessedTypeThatCannotBeTakenBackStopsBeforeAnyWrite() {
    assertThat(
            rig.run("sku\nTS-13\n", END + ",'importType':'auto','importBehaviour':'delete'")
                .stopped())
        .contains("without undoAt");
    assertThat(shop.has("TS-13")).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'startAt':'2090-01-01T08:00'                                | has no offset
      'startAt':'0001-01-01T00:00+01:00'                          | ISO 8601
      'undoAt':'Friday'                                           | ISO 8601
      'undoAt':'2001-01-01T08:00Z'                                | in the future
      'startAt':'2090-01-02T08:00Z','undoAt':'2090-01-01T08:00Z'  | after startAt
      'undoAt':'2090-01-01T08:00Z','mode':'preview'               | A preview
      'undoAt':'2090-01-01T08:00Z','importType':'customer_address' | cannot be undone
      'undoAt':'2090-01-01T08:00Z','importBehaviour':'create'     | deletes none
      'startAt':'2090-01-01T08:00Z','applyWhileStaging':true      | cannot go with startAt
      """)
  void timesThatCannotBeKeptAreRefusedAtOnce(String options, String words) {
    Http.Answer answer =
        rig.api.post(
            "/V1/import/csv",
            Import.request("sku\nTS-14\n".getBytes(UTF_8), "'import':{" + options + "}"));
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.text()).contains(words);
  }
}
