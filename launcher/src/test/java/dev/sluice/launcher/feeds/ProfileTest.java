package dev.sluice.launcher.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sluice.launcher.rig.FeedApi;
import dev.sluice.launcher.rig.FileServer;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.launcher.rig.Sluice;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Profiles, and the feeds that are made of them over the API. */
class ProfileTest extends RigTest {
  private static final String KEY = "0123456789abcdef0123456789abcdef";
  private static final String UPDATE =
      "'import':{'importType':'product','importBehaviour':'update'}";
  private static final String MARKUP =
      "'convertingRules':[{'identifier':'arithmetic','applyTo':['price'],'parameters':{'multiply':'2'},'condition':{'operator':'gt','value':'1'}}],"
          + "'import':{'importType':'product','importBehaviour':'update','mapping':[{'sourcePath':'Art','targetPath':'sku'},{'sourcePath':'EK','targetPath':'price'}]}";

  @Override
  protected Rig rig(Path folder) {
    Shop store = new Shop();
    return new Rig(
        folder,
        store,
        """
        stores: {outlet: {%s}}
        tokens:
          editor: {token: editor}
          viewer: {token: viewer, readOnly: true}
          outlet: {token: outlet, stores: [outlet]}
        feeds:
          fixed: {source: {sourceType: folder, sourceDefinition: fixed}, import: {importType: stock, importBehaviour: add}}
        """
            .formatted(store.yaml()),
        Map.of("SLUICE_SECRET_KEY", KEY));
  }

  private Http as(String token) {
    return new Http(rig.api.base(), token);
  }

  private Http.Answer put(String token, String name, String settings) {
    return as(token).send("PUT", "/V1/profiles/" + name, Http.json("{" + settings + "}"));
  }

  private static ObjectNode file(String csv, String more) {
    ObjectNode request = Import.request(csv.getBytes(UTF_8), "").without("import");
    return request.setAll(Http.json("{" + more + "}"));
  }

  private JsonNode sample(String csv) {
    return rig.api.post("/V1/import/sample", Import.request(csv.getBytes(UTF_8), "")).ok();
  }

  private static String folder(String name) {
    return "'source':{'sourceType':'folder','sourceDefinition':'"
        + name
        + "','settleSeconds':0},"
        + UPDATE;
  }

  @Test
  void anImportGoesByItsProfileWhichItsHeaderIsOfferedNextTime() {
    rig.create("P-1");
    put("editor", "weekly", MARKUP).ok();
    assertThat(sample("Art,EK\nP-1,6\n").path("profile").isNull()).isTrue();

    Import.start(rig.api, file("Art,EK\nP-1,6\n", "'profile':'weekly'")).endsWith("1 completed");
    Import.start(rig.api, file("Art,EK\nP-1,7\n", "'profile':'weekly','import':{'mode':'preview'}"))
        .endsWith("1 skipped");

    assertThat(shop.value("P-1", "price")).isEqualTo("12");
    JsonNode offer = sample("EK,Art,Lager\n6,P-1,3\n");
    assertThat(offer.path("profile").asText()).isEqualTo("weekly");
    assertThat(offer.path("new_columns").toString()).isEqualTo("[\"Lager\"]");
    assertThat(rig.api.post("/V1/import/csv", file("sku\n", "'profile':'weekli'")).text())
        .contains("no profile", "weekly");
  }

  @Test
  void theCommandLineGoesByAProfileOrByItsExport(@TempDir Path home) throws IOException {
    rig.create("C-1", "C-2");
    put("secret", "exported", folder("exported").replace(UPDATE, MARKUP)).ok();
    Files.writeString(
        home.resolve("exported.yml"), rig.api.get("/V1/profiles/exported/yaml").text());
    Files.writeString(home.resolve("1.csv"), "Art,EK\nC-1,6\n");
    Files.writeString(home.resolve("2.csv"), "Art,EK\nC-2,7\n");
    Map<String, String> remote = Map.of("SLUICE_URL", rig.api.base(), "SLUICE_TOKEN", "editor");

    List.of(
            new Sluice(home, remote, "import", "1.csv", "--profile", "exported"),
            new Sluice(home, remote, "import", "2.csv", "--request", "exported.yml"))
        .forEach(command -> command.exits(0));

    assertThat(List.of(shop.value("C-1", "price"), shop.value("C-2", "price")))
        .containsExactly("12", "14");
    rig.api.send("DELETE", "/V1/profiles/exported", null).ok();
  }

  @Test
  void skippingMalformedRowsTakesNoProductOffSale() throws IOException {
    rig.create("M-1", "M-2", "M-3");
    put(
            "secret",
            "full",
            folder("full").replace("'update'", "'update','mode':'approval'")
                + ",'missing':'disable'")
        .ok();
    FeedApi feed = rig.feed("full");
    rig.put("full/whole.csv", "sku,price\nM-1,11\nM-2,11\nM-3,11\n", 2);
    feed.run().get(0).approve().endsWith("3 completed");
    feed.settled();
    rig.put("full/shifted.csv", "sku,price\nM-1,12\nM-2,12\nx,M-3,12\n", 1);
    Import second = feed.run().get(0).awaitingApproval();

    rig.api
        .post(
            second.path() + "/fix",
            Http.json("{'action':'skip'}")
                .set("cause", rig.api.get(second.path() + "/failures").ok().at("/causes/0/cause")))
        .ok();

    second.approve().endsWith("2 completed, 1 skipped");
    await()
        .atMost(Import.PATIENCE)
        .until(
            () ->
                feed.files().contains("archived shifted.csv")
                    && !feed.state().path("running").asBoolean());
    assertThat(feed.settled()).hasSize(1);
  }

  @Test
  void anyImportRunsAgainWithAnotherFile() {
    rig.create("A-1");
    Import first = Import.start(rig.api, file("Art,EK\nA-1,6\n", MARKUP)).endsWith("1 completed");
    ObjectNode setup = (ObjectNode) rig.api.get(first.path() + "/setup").ok();

    Import again =
        Import.start(rig.api, file("Art,EK\nA-1,8\n", "").setAll(setup)).endsWith("1 completed");

    assertThat(shop.value("A-1", "price")).isEqualTo("16");
    assertThat(again.warnings()).doesNotContain("not known");
    assertThat(as("viewer").get(first.path() + "/setup").status()).isEqualTo(403);
  }

  @Test
  void aPresetsRulesAreNotHandedOnBesideThePreset() {
    String shopify =
        "Handle,Title,Option1 Name,Option1 Value,Variant SKU,Variant Price\nmug,Mug,Title,Default Title,S-1,";
    Import first =
        Import.start(
                rig.api,
                file(shopify + "5\n", "'import':{'importType':'auto','importBehaviour':'add'}"))
            .endsWith("1 completed");
    ObjectNode setup = (ObjectNode) rig.api.get(first.path() + "/setup").ok();

    assertThat(setup.at("/import/preset").asText()).isEqualTo("shopify");
    assertThat(setup.path("converting_rules")).isEmpty();
    assertThat(setup.at("/import/mapping")).isEmpty();
    Import.start(rig.api, file(shopify + "6\n", "").setAll(setup)).endsWith("1 completed");
    assertThat(shop.value("S-1", "price")).isEqualTo("6");
  }

  @Test
  void earlierVersionsAreKeptAndNobodyOverwritesAnother() throws IOException {
    put("editor", "kept", MARKUP).ok();
    put("editor", "kept", MARKUP).ok();
    put("secret", "kept?ifVersion=1", UPDATE).ok();

    assertThat(put("editor", "kept?ifVersion=1", MARKUP).status()).isEqualTo(409);
    assertThat(put("editor", "kept?ifVersion=0", MARKUP).status()).isEqualTo(409);
    JsonNode versions = as("viewer").get("/V1/profiles/kept/versions").ok().path("items");
    assertThat(versions.findValuesAsText("saved_by")).containsExactly("default", "editor");
    assertThat(
            rig.api.send("PUT", "/V1/profiles/kept", versions.get(1)).ok().path("version").asInt())
        .isEqualTo(3);
    assertThat(new YAMLMapper().readTree(rig.api.get("/V1/profiles/kept/yaml").text()))
        .isEqualTo(Http.json("{" + MARKUP + "}"));
    rig.api.send("DELETE", "/V1/profiles/kept", null).ok();
    assertThat(rig.api.get("/V1/profiles/kept").status()).isEqualTo(404);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      secret | a%20b | 'format':{}                                          | 400 | letters, digits
      secret | fixed | 'format':{}                                          | 409 | sluice.yml
      secret | bad   | 'schedule':'0 3 * * *'                               | 400 | needs a source
      secret | bad   | 'convertingRule':[]                                  | 400 | converting_rules
      secret | bad   | 'format':'csv'                                       | 400 | must be an object
      secret | bad   | 'convertingRules':[{'identifier':'x','applyTo':['a']}] | 400 | identifier
      secret | bad   | 'import':{'uuid':'once'}                             | 400 | uuid
      secret | bad   | 'import':{'undoAt':'2099-01-01T00:00:00Z'}           | 400 | undo_at
      secret | bad   | 'import':{'imagesFileDir':'https://me:pw@a.example/'} | 400 | with a login
      editor | bad   | 'Source':{},'source':{}                              | 400 | given twice
      viewer | bad   | 'format':{}                                          | 403 | read
      outlet | bad   | 'format':{}                                          | 403 | may not use the store
      editor | bad   | 'source':{'sourceType':'folder','sourceDefinition':'in'} | 403 | Only an admin
      """)
  void aBadProfileIsRefused(String token, String name, String settings, int status, String words) {
    Http.Answer answer = put(token, name, settings);

    assertThat(answer.text()).contains(words);
    assertThat(answer.status()).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'folder','sourceDefinition':'OUTSIDE'                                   | within var/import/
      'folder','sourceDefinition':'../..'                                     | within var/import/
      'folder','sourceDefinition':'archived'                                  | within var/import/
      'folder','sourceDefinition':'link/deeper'                               | within var/import/
      'local_file','sourceDefinition':'../../sluice.yml'                      | import folder
      'http','sourceDefinition':'http://HOST/a.csv'                    | SLUICE_ALLOWED_HOSTS
      'ftp','sourceDefinition':'ftp://me@HOST/','password':'x'         | SLUICE_ALLOWED_HOSTS
      'sftp','sourceDefinition':'sftp://me@HOST/','password':'x'       | SLUICE_ALLOWED_HOSTS
      'database','sourceDefinition':'postgresql://me@HOST/a','query':'select 1' | SLUICE_ALLOWED_HOSTS
      'sftp','sourceDefinition':'sftp://me@HOST/','privateKey':'sluice.yml' | own text
      'sftp','sourceDefinition':'sftp://me@HOST/','password':'x','knownHosts':'sluice.yml' | knownHosts is not known
      'ftps','sourceDefinition':'ftps://me@HOST/','password':'x','certificate':'sluice.yml' | text
      """)
  void aTypedSourceKeepsToTheRulesOnAddressesAndFolders(
      String source, String words, @TempDir Path outside) throws IOException {
    Files.deleteIfExists(rig.importDir.resolve("link"));
    Files.createSymbolicLink(rig.importDir.resolve("link"), outside);
    try (ServerSocketChannel inner =
        ServerSocketChannel.open().bind(new InetSocketAddress("127.0.0.2", 0))) {
      inner.configureBlocking(false);
      String typed =
          source
              .replace("HOST", "127.0.0.2:" + inner.socket().getLocalPort())
              .replace("OUTSIDE", outside.toString());

      Http.Answer answer =
          rig.api.post(
              "/V1/profiles/typed/test", Http.json("{'source':{'sourceType':" + typed + "}}"));

      assertThat(answer.text()).contains(words).doesNotContain("\"ok\":true");
      assertThat(inner.accept()).isNull();
      assertThat(outside).isEmptyDirectory();
    }
  }

  @Test
  void aSecretIsNeverShownAndGoesToItsOwnAddressAlone() {
    rig.create("H-1");
    List<String> heard = new CopyOnWriteArrayList<>();
    String url =
        files.on(
            "/list.csv",
            exchange -> {
              heard.add(
                  exchange.getRequestURI().getQuery()
                      + " "
                      + exchange.getRequestHeaders().getFirst("X-Key"));
              FileServer.answer(exchange, 200, "sku,price\nH-1,14\n".getBytes(UTF_8));
            });
    ObjectNode saved =
        (ObjectNode)
            put(
                    "secret",
                    "erp",
                    "'source':{'sourceType':'http','sourceDefinition':'"
                        + url
                        + "?k=hush','headers':{'X-Key':'hush${SLUICE_TOKEN}'}},"
                        + UPDATE)
                .ok();

    as("editor").send("PUT", "/V1/profiles/erp", saved.put("schedule", "0 3 1 1 *")).ok();
    JsonNode test = as("editor").post("/V1/profiles/erp/test", saved).ok();
    rig.feed("erp").runs("1 completed");

    assertThat(test.path("sample").asText()).isNotEmpty();
    assertThat(heard).containsExactly("k=hush hush${SLUICE_TOKEN}", "k=hush hush${SLUICE_TOKEN}");
    assertThat(List.of("profiles", "profiles/erp/versions", "profiles/erp/yaml", "feeds"))
        .allSatisfy(
            path ->
                assertThat(rig.api.get("/V1/" + path).text())
                    .contains("erp")
                    .doesNotContain("hush"));
    saved.withObjectProperty("source").put("source_definition", files.url("/other.csv"));
    assertThat(rig.api.send("PUT", "/V1/profiles/erp", saved).text()).contains("changed address");
    assertThat(rig.api.post("/V1/profiles/erp/test", saved).text()).contains("changed address");
    assertThat(files.requests).doesNotContain("/other.csv");
  }

  @Test
  void someoneWithOneStoreSeesItsProfilesAloneAndCannotPointAFeedAtFiles() {
    put("secret", "main", UPDATE).ok();
    ObjectNode feed =
        (ObjectNode)
            put(
                    "secret",
                    "outlets",
                    folder("outlets").replace("'update'", "'update','store':'outlet'"))
                .ok();

    assertThat(as("outlet").get("/V1/profiles").ok().findValuesAsText("name"))
        .containsExactly("outlets");
    assertThat(as("outlet").send("DELETE", "/V1/profiles/main", null).status()).isEqualTo(404);
    assertThat(put("outlet", "main", "'import':{'store':'outlet'}").status()).isEqualTo(409);
    feed.withObjectProperty("import").put("images_file_dir", "fixed");
    assertThat(as("outlet").send("PUT", "/V1/profiles/outlets", feed).status()).isEqualTo(403);
  }

  @Test
  void aFeedIsMadePausedChangedAndDeletedOnEveryGatewayAtOnce(@TempDir Path home)
      throws IOException {
    rig.create("F-1");
    try (Rig second =
        new Rig(
            home,
            new Shop(),
            "",
            Map.of(
                "SLUICE_DATABASE_URL",
                rig.databaseUrl,
                "SLUICE_SECRET_KEY",
                KEY,
                "SLUICE_STORE_URL",
                shop.store().url(),
                "SLUICE_IMPORT_DIR",
                rig.importDir.toString(),
                "SLUICE_CLUSTER_PORT",
                "" + Sluice.freePort(),
                "SLUICE_CLUSTER_NAME",
                "second"))) {
      FeedApi there = second.feed("often");
      put("secret", "often", folder("often") + ",'schedule':'* * * * * *'").ok();
      assertThat(there.state().path("schedule_words").asText()).isEqualTo("Every second");
      rig.put("often/a.csv", "sku,price\nF-1,11\n", 1);
      await().atMost(Import.PATIENCE).until(there::files, List.of("archived a.csv")::equals);

      as("editor").post("/V1/feeds/often/pause", "").ok();
      assertThat(there.state().path("next_run").isNull()).isTrue();
      rig.put("often/b.csv", "Art,EK\nF-1,9\n", 1);
      put("secret", "clock", folder("clock") + ",'schedule':'*/2 * * * * *'").ok();
      await()
          .atMost(Import.PATIENCE)
          .until(() -> second.feed("clock").state().hasNonNull("last_run"));
      assertThat(there.files()).contains("waiting b.csv");

      put("secret", "often", folder("often").replace(UPDATE, MARKUP)).ok();
      there.runs("1 completed");
      assertThat(shop.value("F-1", "price")).isEqualTo("18");
      rig.api.send("DELETE", "/V1/profiles/often", null).ok();
      rig.api.send("DELETE", "/V1/profiles/clock", null).ok();
      assertThat(there.tryRun("").status()).isEqualTo(404);
      assertThat(rig.api.post("/V1/feeds/fixed/pause", "").status()).isEqualTo(409);
    }
  }

  @Test
  void aGatewayWithAnotherKeySaysWhyItCannotRunAFeed(@TempDir Path home) {
    put(
            "secret",
            "sealed",
            "'source':{'sourceType':'http','sourceDefinition':'"
                + files.url("/a.csv?k=hush")
                + "'},"
                + UPDATE)
        .ok();

    try (Rig other =
        new Rig(
            home,
            new Shop(),
            "",
            Map.of(
                "SLUICE_DATABASE_URL",
                rig.databaseUrl,
                "SLUICE_CLUSTER_PORT",
                "" + Sluice.freePort(),
                "SLUICE_CLUSTER_NAME",
                "other"))) {
      assertThat(other.feed("sealed").state().path("problem").asText())
          .contains("SLUICE_SECRET_KEY");
      assertThat(other.feed("sealed").tryRun("").status()).isEqualTo(409);
    }
  }
}
