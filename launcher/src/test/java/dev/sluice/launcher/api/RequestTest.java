package dev.sluice.launcher.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.shared.bus.Wire;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestTest extends RigTest {
  private static final byte[] FILE = "sku,name,price\nRQ-1,One,1\n".getBytes(UTF_8);

  @Test
  void everyRouteButReadinessNeedsTheToken() {
    for (String token : List.of("", "wrong")) {
      Http stranger = new Http(rig.api.base(), token);
      assertThat(stranger.get("/health/ready").status()).isEqualTo(200);
      assertThat(stranger.post("/V1/import/csv", Import.request(FILE, "")).status()).isEqualTo(401);
      assertThat(
              Stream.of("/V1/import/x", "/rest/V1/import/x/operations", "/V1/cluster", "/metrics")
                  .map(path -> stranger.get(path).status()))
          .containsOnly(401);
    }
  }

  @Test
  void aBadRequestListsAllOfItsFaults() {
    Http.Answer answer =
        rig.api.post(
            "/V1/import/csv",
            Http.json(
                """
        {'source':{'sourceType':'','sourceDefinition':''},'format':{'delimiter':';;'},
         'convertingRules':[{'identifier':'shout','applyTo':['a']},{'identifier':'uppercase_string','applyTo':[]}],
         'import':{'importType':'orders','importBehaviour':''}}"""));
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.json().path("message").asText()).isEqualTo("Validation Failed.");
    assertThat(answer.json().path("errors").path(0))
        .isEqualTo(
            Wire.object()
                .put("message", "\"%field\" cannot be empty.")
                .set("parameters", Http.json("{'field':'source_type'}")));
    assertThat(
            answer.json().findValues("parameters").stream()
                .map(parameters -> parameters.toString().replace("\"", "")))
        .containsExactlyInAnyOrder(
            "{field:source_type}",
            "{field:source_definition}",
            "{field:delimiter}",
            "{identifier:shout}",
            "{field:apply_to}",
            "{import_type:orders}",
            "{field:import_behaviour}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'source':{'sourceDefinition':'not base64!'}                         | base64
      'source':{'sourceType':'carrier_pigeon'}                            | "source_type":"carrier_pigeon"
      'source':{'sourceType':'http','sourceDefinition':'file:///etc/x'}   | must be a URL
      'source':{'sourceType':'local_file','sourceDefinition':'../token'}  | cannot lead out
      'source':{'sourceDataFormat':'pdf'}                                 | source_data_format
      'format':{'encoding':'klingon'}                                     | encoding
      'format':{'dateFormat':'dd/mm/yyyy'}                                | MM is the month
      'import':{'importBehaviour':'merge'}                                | "import_behaviour":"merge"
      'import':{'store':'other'}                                          | "store":"other"
      'import':{'allowedErrorCount':'many'}                               | whole number
      'import':{'validationStratgy':'stop-on-error'}                      | validation_strategy
      'import':{'mode':'dream'}                                           | "mode":"dream"
      'convertingRules':[{'identifier':'string_replace','applyTo':['a']}] | search
      'convertingRules':'all'                                             | must be a list
      """)
  void aFaultIsNamed(String change, String words) {
    Http.Answer answer = rig.api.post("/V1/import/csv", Import.request(FILE, change));
    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.text()).contains(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{", "[]", "{} {}"})
  void aBodyThatIsNoJsonObjectIsRefused(String body) {
    assertThat(
            rig.api.post("/V1/import/csv", body).json().at("/errors/0/parameters/field").asText())
        .isEqualTo("body");
  }

  @Test
  void keysMayBeInSnakeCaseUnderRestWithATrailingSlash() {
    String data =
        Base64.getEncoder().encodeToString("sku;name;price\nRQ_2;two;2\n".getBytes(UTF_8));
    JsonNode status =
        rig.api
            .post(
                "/rest/V1/import/csv/?wait=60",
                Http.json(
                    "{'source':{'source_type':'BASE64_ENCODED_DATA','source_definition':'"
                        + data
                        + "','source_data_format':'CSV'},"
                        + "'format':{'delimiter':';','extension_attributes':[]},'converting_rules':[{'identifier':'string_replace','apply_to':['sku'],'parameters':{'search':'_','replace':'-'},'sort':'10'}],"
                        + "'import':{'import_type':'catalog_product','import_behaviour':'add_update','priority':'3','extensionAttributes':[]}}"))
            .ok();
    assertThat(status.path("status").asText()).isEqualTo("completed");
    assertThat(status.fieldNames())
        .toIterable()
        .contains(
            "uuid",
            "phase",
            "entity_type",
            "user_id",
            "counts",
            "errors",
            "warnings",
            "created_at",
            "finished_at");
    assertThat(status.path("entity_type").asText()).isEqualTo("product");
    assertThat(shop.value("RQ-2", "price")).isEqualTo("2");
  }

  @Test
  void aClientsUuidNamesOneRequest() {
    Import first = rig.send(FILE, "'import':{'uuid':'nightly 1/2'}").endsWith("1 completed");
    assertThat(rig.send(FILE, "'import':{'uuid':'nightly 1/2'}").status())
        .isEqualTo(first.status());
    assertThat(
            rig.api
                .post(
                    "/V1/import/csv",
                    Import.request("sku\nX\n".getBytes(UTF_8), "'import':{'uuid':'nightly 1/2'}"))
                .status())
        .isEqualTo(409);
  }

  @Test
  void whatIsUnknownIs404() {
    assertThat(
            Stream.of("/V1/import/nothing", "/V1/import/nothing/operations", "/V2")
                .map(path -> rig.api.get(path).status()))
        .containsOnly(404);
  }

  @Test
  void rowsAreListedByStatusAndKeyInPages() {
    rig.create("RL-1");
    Import done =
        rig.run("sku,name,price\nRL-1,,10\nRL-2,\"Two\nlines\",x\nRL-3,Three,3\nrl-1,,11\n")
            .endsWith("3 completed, 1 failed");
    assertThat(done.rows("status=failed"))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.path("line").asInt()).isEqualTo(3);
              assertThat(row.path("key").asText()).isEqualTo("RL-2");
              assertThat(row.path("error_code").asText()).isEqualTo("bad_value");
              assertThat(row.path("serialized_data").asText())
                  .isEqualTo("{\"sku\":\"RL-2\",\"name\":\"Two\\nlines\",\"price\":\"x\"}");
            });
    assertThat(done.rows("key=RL-1").stream().map(row -> row.path("line").asInt()))
        .containsExactly(2, 6);
    assertThat(done.row(6).path("changes").toString())
        .isEqualTo("[{\"field\":\"price\",\"from\":\"10\",\"to\":\"11\"}]");
    List<JsonNode> page = done.rows("pageSize=3");
    assertThat(page).hasSize(3);
    assertThat(
            done.rows("page_size=3&after=" + page.get(2).path("uuid").asText()).stream()
                .map(row -> row.path("line").asInt()))
        .containsExactly(6);
    assertThat(
            rig.api
                .get(done.path() + "/operations?status=completed&pageSize=1")
                .ok()
                .path("total_count")
                .asInt())
        .isEqualTo(3);
    assertThat(done.status().path("errors").path(0).asText())
        .startsWith("Line 3, price: \"x\" is not a number.");
  }
}
