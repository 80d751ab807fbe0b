package dev.sluice.launcher.suppliers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;

/** What the tests of suppliers' files share. */
abstract class SupplierTest extends RigTest {
  @BeforeAll
  void addAttributes() {
    shop.addAttribute("ean", "text");
    shop.addAttribute("finish", "select", "Matt", "Gloss");
  }

  /** Such as "A-S,A-M by size". */
  String family(String sku) {
    JsonNode more = shop.product(sku).path("extension_attributes");
    Map<Integer, String> codes =
        Stream.of("color", "size", "finish")
            .collect(
                toMap(
                    code ->
                        shop.api()
                            .get("/products/attributes/" + code)
                            .ok()
                            .path("attribute_id")
                            .asInt(),
                    code -> code));
    return shop.search("/products", "sku", "%").stream()
            .filter(
                product ->
                    more.path("configurable_product_links")
                        .valueStream()
                        .anyMatch(id -> id.asInt() == product.path("id").asInt()))
            .map(child -> child.path("sku").asText())
            .sorted()
            .collect(joining(","))
        + " by "
        + more.path("configurable_product_options")
            .valueStream()
            .map(axis -> codes.get(axis.path("attribute_id").asInt()))
            .sorted()
            .collect(joining(","));
  }

  /** Such as "price=10 status=1". */
  String values(String sku, String... codes) {
    return Arrays.stream(codes)
        .map(
            code ->
                code
                    + "="
                    + shop.value(sku, code)
                        .replaceFirst("(\\.\\d*?)0+$", "$1")
                        .replaceFirst("(?<=\\d)\\.$", ""))
        .collect(joining(" "));
  }

  /** Changes a product as staff would, around Sluice. */
  void edit(String sku, String fields) {
    shop.api().send("PUT", "/products/" + sku, Http.json("{'product':{" + fields + "}}")).ok();
  }

  String refusal(String changes) {
    Http.Answer answer =
        rig.api.post("/V1/import/csv", Import.request("sku\nX\n".getBytes(UTF_8), changes));
    assertThat(answer.status()).as(answer.text()).isEqualTo(400);
    return answer.text();
  }
}
