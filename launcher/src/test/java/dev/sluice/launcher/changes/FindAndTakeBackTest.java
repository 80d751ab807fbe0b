package dev.sluice.launcher.changes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.launcher.rig.Databases;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Shop;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FindAndTakeBackTest extends RigTest {
  @Override
  protected Rig rig(Path folder) {
    Shop store = new Shop();
    return new Rig(
        folder,
        store,
        "stores:\n  other: {"
            + store.yaml()
            + "}\ntokens:\n  outsider: {token: outsider-0123456789, stores: [other]}\n"
            + "feeds:\n  daily: {source: {sourceType: folder, sourceDefinition: incoming}, import: {importType: product, importBehaviour: add}}\n",
        Map.of());
  }

  @BeforeAll
  void importSome() {
    rig.run(
            Rig.NEW + "\nFIND-GRÜN_1,Green,1\nFIND-50%,Half,1\n",
            "'uuid':'first','name':'Spring ÜBERSICHT'")
        .endsWith("2 completed");
    rig.run(
            Rig.NEW + "\nFIND-GRUNX1,Other,1\n",
            "'uuid':'looked','name':'Spring again','mode':'preview'")
        .endsWith("1 skipped");
    rig.run("sku,price\nFIND-50%,2\n", "'uuid':'sale','name':'Sale','undoAt':'2090-01-01T00:00Z'")
        .endsWith("1 completed");
    new Import(rig.api, "sale").undo("{'uuid':'back','keys':['find-50%']}").endsWith("1 completed");
  }

  private List<String> found(String query) {
    return rig.api
        .get("/V1/imports?pageSize=200&" + query)
        .ok()
        .path("items")
        .valueStream()
        .map(one -> one.path("uuid").asText())
        .filter(Set.of("first", "looked", "sale", "back")::contains)
        .toList();
  }

  private static String name(Import one) {
    return one.ended().status().path("name").asText(null);
  }

  private Import from(String type, String definition) {
    return rig.send(
        new byte[1],
        "'source':{'sourceType':'"
            + type
            + "','sourceDefinition':'"
            + definition
            + "'},'import':{'mode':'preview'}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      name=SPRING                      | looked first
      name=%C3%BCber                   | first
      name=sale                        | back sale
      kind=import                      | sale first
      kind=preview                     | looked
      kind=undo                        | back
      kind=scheduled                   | sale
      sku=gr%C3%BCn_                   | first
      sku=0%25&kind=import             | sale first
      user=nobody                      | ''
      to=2001-01-01T00:00:00+01:00     | ''
      from=2090-01-01T00:00:00Z        | ''
      from=2001-01-01T00:00Z&sku=&kind=&user= | back sale looked first
      """)
  void importsAreFiltered(String query, String uuids) {
    assertThat(String.join(" ", found(query))).isEqualTo(uuids);
  }

  @Test
  void keysAreFoundBeforeAndAfterTheyAreListed() {
    Runnable search =
        () -> {
          assertThat(found("sku=D-gr")).containsExactly("looked", "first");
          assertThat(rig.api.get("/V1/history/keys?search=find-").ok().path("items").toString())
              .isEqualTo("[\"FIND-50%\",\"FIND-GRÜN_1\"]");
        };
    await()
        .atMost(Import.PATIENCE)
        .until(
            () -> Databases.run(rig.databaseUrl, "select bool_and(listed) from imports"),
            "t"::equals);
    search.run();
    Databases.run(rig.databaseUrl, "update imports set listed = false");
    search.run();
    assertThat(new Import(rig.api, "first").rows("keyPart=50")).hasSize(1);
    assertThat(rig.api.get("/V1/history?sku=find-50%25").ok().at("/items/0").toString())
        .contains("\"name\":\"Sale\"", "\"undoes\":\"sale\"");
  }

  @Test
  void aLimitedTokenFindsNothingOfOtherStores() {
    Http outsider = new Http(rig.api.base(), "outsider-0123456789");
    assertThat(outsider.get("/V1/history/keys?search=find").ok().path("items")).isEmpty();
    assertThat(outsider.get("/V1/imports/filters").ok().path("users")).isEmpty();
    assertThat(rig.api.get("/V1/imports/filters").ok().path("stores").toString())
        .isEqualTo("[\"default\"]");
  }

  @Test
  void anImportHasItsFilesName() throws IOException {
    String csv = "sku\nNAMED-1\n";
    rig.put("in/local.csv", csv, 0);
    String raw =
        rig.api
            .post("/V1/import/source?name=raw.csv", csv.getBytes(UTF_8))
            .ok()
            .path("filename")
            .asText();
    String form =
        rig.api
            .send(
                "POST",
                "/V1/import/source",
                "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"form.csv\"\r\n\r\n"
                    + csv
                    + "\r\n--b--\r\n",
                "Content-Type",
                "multipart/form-data; boundary=b")
            .ok()
            .path("filename")
            .asText();
    assertThat(
            Stream.of(
                    from("local_file", "in/local.csv"),
                    from("local_file", raw),
                    from("local_file", form),
                    from("http", files.url("/lists/my%20list.csv?key=secret")),
                    rig.run(csv, "'mode':'preview'"))
                .map(FindAndTakeBackTest::name))
        .containsExactly("local.csv", "raw.csv", "form.csv", "my list.csv", null);
  }

  @Test
  void aFeedsImportHasTheDeliveredFilesName() throws IOException {
    rig.put("incoming/monday.csv", Rig.NEW + "\nFED-1,Fed,1\n", 5);
    assertThat(name(rig.feed("daily").runs("1 completed"))).isEqualTo("monday.csv");
  }

  @Test
  void onlyAnImportThatWroteCanBeUndone() {
    assertThat(
            Stream.of(
                    new Import(rig.api, "first"),
                    new Import(rig.api, "looked"),
                    rig.run("sku,price\nNONE-1,x\n"))
                .map(one -> one.ended().status().path("can_undo").asBoolean()))
        .containsExactly(true, false, false);
  }

  @Test
  void partsAreTakenBackOneAfterTheOtherAndThenTheRest() {
    rig.create("PART-1", "PART-2");
    Import done =
        rig.run(Rig.NEW + ",qty\nPART-1,One,1,0\nPART-2,Two,2,0\nPART-3,Three,3,3\n")
            .endsWith("3 completed");
    assertThat(rig.api.get(done.path() + "/undo").ok().path("fields").toString())
        .isEqualTo("[\"is_in_stock\",\"name\",\"price\",\"qty\"]");

    Import one = done.undo("{'keys':['part-1'],'fields':['qty']}").endsWith("1 completed");
    assertThat(one.warnings()).contains("go back with them: is_in_stock").doesNotContain("deleted");
    assertThat(shop.levels("PART-1")).containsExactly("default 5 in");
    assertThat(shop.levels("PART-2")).containsExactly("default 0 out");

    assertThat(done.undo("{'fields':['price']}").endsWith("2 completed, 1 skipped").warnings())
        .contains("created (1) stays");
    assertThat(shop.product("PART-2").path("price").asInt()).isEqualTo(10);
    assertThat(shop.product("PART-2").path("name").asText()).isEqualTo("Two");
    assertThat(shop.has("PART-3")).isTrue();

    done.undo("{'keys':['PART-3']}").endsWith("1 completed");
    assertThat(shop.has("PART-3")).isFalse();
    done.undo("{}").endsWith("2 completed, 1 unchanged");
    assertThat(shop.product("PART-2").path("name").asText()).isEqualTo("Item PART-2");
    assertThat(done.status().path("undone_by")).hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'keys':[]}",
        "{'keys':['']}",
        "{'keys':[{}]}",
        "{'keys':['FIND-50%','NOPE']}",
        "{'fields':['prize']}",
        "{'fields':''}",
        "{'key':['FIND-50%']}",
        "{'import':{},'keys':['NOPE']}"
      })
  void aChoiceThatIsEmptyOrUnknownUndoesNothing(String body) {
    assertThat(rig.api.post("/V1/import/first/undo", Http.json(body)).status()).isEqualTo(400);
  }
}
