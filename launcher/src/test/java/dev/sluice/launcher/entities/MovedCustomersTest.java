package dev.sluice.launcher.entities;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.shared.bus.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The customers of a shop that moves, with the module. */
class MovedCustomersTest extends RigTest {
  private static final String DIGEST = "5e".repeat(32);
  private static final String HASH = DIGEST + ":salt:1";
  private static final String HEADER =
      "email,_website,firstname,lastname,gender,created_at,password_hash\n";
  private static final String AUTO = "'importType':'auto'";

  @BeforeEach
  void installModule() {
    shop.faults().module(true);
  }

  private JsonNode customer(String email) {
    return shop.search("/customers/search", "email", email).get(0);
  }

  @Test
  void onlyANewCustomerTakesTheHashAndTheDate() {
    rig.run(HEADER + "old@example.com,base,Test,Old,0,2015-06-07 08:09:10," + HASH + "\n", AUTO)
        .endsWith("1 completed");
    rig.run(
            HEADER
                + "old@example.com,base,Test,Old,0,2020-01-01 00:00:00,"
                + HASH.replace("salt", "other")
                + "\n",
            AUTO)
        .endsWith("1 unchanged");
    assertThat(shop.store().passwordHash("old@example.com")).contains(HASH);
    assertThat(customer("old@example.com").path("created_at").asText())
        .isEqualTo("2015-06-07 08:09:10");
  }

  @Test
  void aDateOfTwoReadingsFailsOnlyWhereItCouldBeWritten() {
    rig.run(HEADER + "date@example.com,base,Test,Date,,,\n", AUTO).endsWith("1 completed");
    String file = HEADER + "date@example.com,base,Test,Date,,3/4/2015,\n";
    assertThat(rig.run(file, AUTO).endsWith("1 failed").failure(2)).contains("dateFormat");
    rig.run(file, AUTO + ",'importBehaviour':'update'").endsWith("1 unchanged");
    shop.faults().module(false);
    rig.run(file, AUTO).endsWith("1 unchanged");
  }

  @Test
  void noAnswerShowsAHashAndACorrectedRowKeepsIt() {
    Import run =
        rig.run(
                HEADER
                    + "fine@example.com,base,Test,Fine,,,"
                    + HASH
                    + "\nmend@example.com,base,Test,Mend,Mael,,"
                    + HASH
                    + "\nshift@example.com,base,Test,,"
                    + HASH
                    + ",,\n",
                AUTO)
            .endsWith("1 completed, 2 failed");
    assertThat(
            Stream.of("", "/operations", "/failures", "/changes", "/failed.csv")
                .map(route -> rig.api.get(run.path() + route).text()))
        .noneMatch(answer -> answer.contains(DIGEST.substring(0, 32)));

    JsonNode row = run.row(3);
    rig.api
        .send(
            "PUT",
            "/V1/import/operation-id/" + row.path("uuid").asText(),
            Wire.object()
                .put(
                    "serialized_data",
                    row.path("serialized_data").asText().replace("Mael", "Male")))
        .ok();
    run.endsWith("2 completed, 1 failed");
    assertThat(shop.store().passwordHash("mend@example.com")).contains(HASH);
  }

  @Test
  void addressesThatLookLikeHashesStayApart() {
    List<String> emails =
        List.of("1a".repeat(16) + "@example.com", "2b".repeat(16) + "@example.com");
    rig.run(
            emails.stream()
                .map(email -> email + ",base,Test,Hex,,," + HASH + "\n")
                .collect(joining("", HEADER, "")),
            AUTO)
        .endsWith("2 completed");
    assertThat(emails).allMatch(email -> shop.store().passwordHash(email).isPresent());
  }

  @ParameterizedTest
  @CsvSource({"true, 0", "false, 1"})
  void anUploadForASingleUseGoesWithItsHashes(boolean singleUse, int kept) {
    JsonNode stored =
        rig.api
            .post(
                "/V1/import/source?singleUse=" + singleUse,
                HEADER + "once-" + singleUse + "@example.com,base,Test,Once,,," + HASH + "\n")
            .ok();
    rig.send(
            new byte[0],
            "'import':{"
                + AUTO
                + "},'source':{'sourceType':'local_file','sourceDefinition':'"
                + stored.path("filename").asText()
                + "'}")
        .endsWith("1 completed");
    assertThat(rig.api.get("/V1/import/sources").ok().findValuesAsText("uuid"))
        .filteredOn(stored.path("uuid").asText()::equals)
        .hasSize(kept);
  }

  @Test
  void aRowThatComesBackWithoutItsHashWarns() {
    Import run =
        rig.run(HEADER + "back@example.com,base,Test,Back,Mael,," + HASH + "\n", AUTO)
            .endsWith("1 failed");
    assertThat(
            rig.run(
                    rig.api.get(run.path() + "/failed.csv").text().replaceFirst("Mael", "Male"),
                    AUTO)
                .endsWith("1 completed")
                .warnings())
        .contains("without their password_hash");
    assertThat(shop.store().passwordHash("back@example.com")).isEmpty();
  }

  @Test
  void oneFileGivesCustomersAndTheirAddresses() throws IOException {
    String file = Files.readString(Path.of("../examples/customers_and_addresses.csv"));
    rig.run(file, AUTO).endsWith("3 completed");
    rig.run(file, AUTO).endsWith("3 unchanged");
    JsonNode both = customer("two-homes@example.com");
    assertThat(both.path("addresses").findValuesAsText("city")).containsExactly("Austin", "Leeds");
    assertThat(both.path("default_shipping").asText())
        .isEqualTo(both.at("/addresses/1/id").asText());
    assertThat(customer("no-address@example.com").path("addresses")).isEmpty();
  }
}
