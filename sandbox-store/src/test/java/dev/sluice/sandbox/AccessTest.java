package dev.sluice.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class AccessTest {
  private static final String PATH = "/rest/all/V1/modules";

  @RegisterExtension final TestStore store = new TestStore();

  @Test
  void anExpiredTokenLooksLikeAMissingRight() {
    store.faults().expireTokens();
    assertThat(store.get("products/SKU-1").message()).contains("isn't authorized");

    store.signIn();
    assertThat(store.get("products/SKU-1").status()).isEqualTo(200);
  }

  @Test
  void refusesAWrongPasswordAndAnIntegrationTokenAsBearer() {
    assertThat(
            store.post("integration/admin/token", "{'username':'admin','password':'x'}").status())
        .isEqualTo(401);
    assertThat(store.send("GET", PATH, "", "Bearer " + SandboxStore.ACCESS_TOKEN).join().status())
        .isEqualTo(401);
  }

  @Test
  void aDeniedResourceIsRefusedUntilAllAreAllowed() throws GeneralSecurityException {
    String path = "/rest/all/V1/products/SKU-1";
    store.faults().denyResource("Magento_Catalog::products");

    assertThat(store.get(path).text()).contains("isn't authorized", "Magento_Catalog::products");
    assertThat(store.send("GET", path, "", header(path, "", "SHA256")).join().message())
        .contains("isn't authorized");
    assertThat(store.post("/rest/all/async/bulk/V1/products", "[]").status()).isEqualTo(401);
    assertThat(store.get("inventory/sources").status()).isEqualTo(200);

    store.faults().allowAllResources();
    assertThat(store.get(path).status()).isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource({
    "GET,  sources,             source",
    "GET,  source-items,        source",
    "POST, sources,             source_edit",
    "POST, source-items,        stock_source_item_assign",
    "POST, source-items-delete, stock_source_item_assign"
  })
  void inventoryRoutesNeedTheirOwnRights(String method, String route, String resource) {
    store.faults().denyResource("Magento_InventoryApi::" + resource);

    assertThat(store.call(method, "inventory/" + route, "").status()).isEqualTo(401);
  }

  @Test
  void tellsAnyoneItsVersion() {
    assertThat(store.send("GET", "/magento_version", "", "").join().text())
        .isEqualTo("Magento/2.4 (Community)");
  }

  @Test
  void aNonceWorksOnce() throws GeneralSecurityException {
    String header = header(PATH, "", "SHA256");

    assertThat(store.send("GET", PATH, "", header).join().status()).isEqualTo(200);
    assertThat(store.send("GET", PATH, "", header).join().message()).contains("nonce");
  }

  @ParameterizedTest
  @CsvSource({
    "modules,        a=x%20y,               a=x%20y,               SHA256, 200",
    "modules,        a=x+y,                 a=x%20y,               SHA256, 401",
    "modules,        a=1,                   a=2,                   SHA256, 401",
    "modules,        a[2]=x&a[10]=y,        a%5B2%5D=x&a%5B10%5D=y, SHA256, 200",
    "modules,        a[2]=x&a[10]=y,        a%5B10%5D=y&a%5B2%5D=x, SHA256, 401",
    "products/A%2FB, a=1,                   a=1,                   SHA256, 401",
    "modules,        a=1,                   a=1,                   SHA1,   400"
  })
  void checksASignatureAsMagentoDoes(
      String route, String sent, String signed, String hash, int status)
      throws GeneralSecurityException {
    String path = "/rest/all/V1/" + route;

    assertThat(
            store
                .send("GET", path + "?" + sent, "", header(path, signed + "&", hash))
                .join()
                .status())
        .isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          %2F%2C%2B%3A%40%26%3D%24%3B | /,+:@&=$;          | 404
          %20%25%23%3F%C3%89          | %20%25%23%3F%C3%89 | 404
          %2f%c3%89%2D                | /%C3%89-           | 404
          %252F                       | %252F              | 404
          %2C                         | %2C                | 401
          """)
  void checksTheSignatureOverTheNormalisedPath(String sent, String signed, int status)
      throws GeneralSecurityException {
    String path = "/rest/all/V1/products/A";

    assertThat(
            store.send("GET", path + sent, "", header(path + signed, "", "SHA256")).join().status())
        .isEqualTo(status);
  }

  private String header(String path, String query, String hash) throws GeneralSecurityException {
    String oauth =
        "oauth_consumer_key=%s&oauth_nonce=once&oauth_signature_method=HMAC-%s&oauth_timestamp=%d&oauth_token=%s"
            .formatted(
                SandboxStore.CONSUMER_KEY,
                hash,
                Instant.now().getEpochSecond(),
                SandboxStore.ACCESS_TOKEN);
    String base =
        "GET&"
            + URLEncoder.encode(store.sandbox().url() + path, UTF_8)
            + "&"
            + URLEncoder.encode(query + oauth, UTF_8);
    Mac mac = Mac.getInstance("Hmac" + hash);
    mac.init(
        new SecretKeySpec(
            (SandboxStore.CONSUMER_SECRET + "&" + SandboxStore.ACCESS_TOKEN_SECRET).getBytes(UTF_8),
            mac.getAlgorithm()));
    String signature =
        URLEncoder.encode(
            Base64.getEncoder().encodeToString(mac.doFinal(base.getBytes(UTF_8))), UTF_8);
    return "OAuth "
        + (oauth + "&oauth_signature=" + signature).replace("=", "=\"").replace("&", "\", ")
        + "\"";
  }
}
