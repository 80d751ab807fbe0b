package dev.sluice.launcher.entities;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Shop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CustomerTest extends RigTest {
  private static final String CUSTOMER = "'importType':'customer','store':'mailing'";
  private static final String ADDRESS = "'importType':'customer_address'";

  @Override
  protected Rig rig(Path folder) {
    Shop one = new Shop();
    return new Rig(
        folder, one, "stores: {mailing: {" + one.yaml() + ", welcomeEmails: true}}", Map.of());
  }

  private JsonNode customer(String email) {
    return shop.search("/customers/search", "email", email).get(0);
  }

  private List<String> streets(String email) {
    return customer(email)
        .path("addresses")
        .valueStream()
        .map(address -> address.at("/street/0").asText())
        .toList();
  }

  @Test
  void noCustomerIsCreatedWithoutConsentToTheWelcomeEmail() {
    String file = "email,firstname,lastname\nconsent@example.com,Test,One\n";
    assertThat(rig.run(file, "'importType':'customer'").endsWith("1 failed").failure(2))
        .contains("welcome e-mail", "SLUICE_STORE_WELCOME_EMAILS");
    assertThat(shop.store().welcomeEmails()).doesNotContain("consent@example.com");
    rig.run(file, CUSTOMER).endsWith("1 completed");
    rig.run(file.replace("One", "Two"), "'importType':'customer'").endsWith("1 completed");
    assertThat(shop.store().welcomeEmails()).containsOnlyOnce("consent@example.com");
  }

  @Test
  void theExamplesImportAndAreUnchangedTheSecondTime() throws IOException {
    for (String counts : List.of("2 completed", "2 unchanged")) {
      rig.run(
              Files.readString(Path.of("../examples/customers.csv")),
              "'importType':'auto','store':'mailing'")
          .endsWith(counts);
      rig.run(
              Files.readString(Path.of("../examples/customer_addresses.csv")),
              "'importType':'auto'")
          .endsWith(counts);
    }
    JsonNode buyer = customer("buyer@example.com");
    assertThat(buyer.path("dob").asText()).isEqualTo("1984-02-29");
    assertThat(buyer.at("/addresses/0/region/region_code").asText()).isEqualTo("TX");
    assertThat(buyer.path("default_shipping").asText())
        .isEqualTo(buyer.at("/addresses/0/id").asText());
    assertThat(customer("purchasing@example.org").at("/addresses/0/street")).hasSize(2);
  }

  @Test
  void customAndMultiselectAttributesGoByTheirLabels() {
    shop.store()
        .addCustomerAttribute(
            "customer", "interests", "multiselect", List.of("Tea", "Coffee", "Cocoa"));
    shop.store().addCustomerAttribute("customer_address", "gate_code", "text", List.of());
    String file =
        "email,_website,firstname,lastname,gender,interests\ncustom@example.com,eu,Test,Three,female,\"cocoa,Tea\"\nbad@example.com,eu,Test,Four,,Milk\nnot-an-address,eu,A,B,,\n";
    assertThat(
            rig.run(file, CUSTOMER)
                .endsWith("1 completed, 2 failed")
                .row(2)
                .path("changes")
                .toString())
        .contains("Cocoa|Tea", "Female");
    rig.run(file, CUSTOMER).endsWith("1 unchanged, 2 failed");
    rig.run(
            "_email,street,city,postcode,country_id,telephone,gate_code\ncustom@example.com,1 Way,Leeds,L1,United Kingdom,5,0042\n",
            ADDRESS)
        .endsWith("1 completed");
    assertThat(customer("custom@example.com").at("/addresses/0/custom_attributes/0/value").asText())
        .isEqualTo("0042");
    assertThat(customer("custom@example.com").path("website_id").asInt()).isEqualTo(2);
  }

  @Test
  void addressesAreAddedChangedReplacedAndDeletedOneByOne() {
    rig.run("email,firstname,lastname\nbook@example.com,Test,Five\n", CUSTOMER)
        .endsWith("1 completed");
    String header = "_email,street,city,postcode,country_id,region,telephone\n";
    Import first =
        rig.run(
                header
                    + "book@example.com,1 Main St,Austin,73301,US,tx,5\nBOOK@example.com,2 Side St,Austin,73301,US,Texas,5\nbook@example.com,3 Odd St,Austin,73301,US,Texsa,5\nnobody@example.com,1 Main St,Austin,73301,US,Texas,5\n",
                ADDRESS)
            .endsWith("2 completed, 2 failed");
    assertThat(first.failure(4)).contains("Did you mean \"Texas\"");
    rig.run(header + "book@example.com,1 Main St,Austin,73301,US,Texas,777\n", ADDRESS)
        .endsWith("1 completed");
    rig.run("email,lastname\nbook@example.com,Six\n", CUSTOMER).endsWith("1 completed");
    assertThat(streets("book@example.com")).containsExactly("1 Main St", "2 Side St");
    assertThat(customer("book@example.com").at("/addresses/0/telephone").asText()).isEqualTo("777");
    rig.run(
            header
                + "book@example.com,2 Side St,Austin,73301,US,Texas,5\nbook@example.com,4 New St,Austin,73301,US,Texas,5\n",
            ADDRESS + ",'importBehaviour':'replace'")
        .endsWith("2 completed");
    rig.run("_email,street\nbook@example.com,2 side st\n", ADDRESS + ",'importBehaviour':'delete'")
        .endsWith("1 completed");
    assertThat(streets("book@example.com")).containsExactly("4 New St");
    rig.run("email\nbook@example.com\n", CUSTOMER + ",'importBehaviour':'delete'")
        .endsWith("1 completed");
    assertThat(shop.search("/customers/search", "email", "book@%")).isEmpty();
  }
}
