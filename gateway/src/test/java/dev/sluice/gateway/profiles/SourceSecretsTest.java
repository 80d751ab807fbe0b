package dev.sluice.gateway.profiles;

import static dev.sluice.gateway.profiles.ProfileMergeTest.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.shared.settings.Vault;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourceSecretsTest {
  private static final ObjectNode SAVED =
      json(
          "{'source_type':'api','source_definition':'https://erp.example/items?key=hush','password':'hush','headers':{'X-Key':'hush'},'endpoint':'eu.example','tls':true,'record_path':'data'}");

  @ParameterizedTest
  @CsvSource({
    "https://a.example/x.csv, https://a.example/x.csv",
    "https://a.example/x.csv?key=hush, https://a.example/x.csv?(hidden)",
    "https://hush@a.example/x.csv, https://(hidden)@a.example/x.csv",
    "https://me:hu@sh@a.example/x.csv, https://(hidden)@a.example/x.csv",
    "sftp://me@a.example/in, sftp://me@a.example/in",
    "sftp://me:hu/sh@a.example/in, sftp://me:(hidden)@a.example/in",
    "incoming/prices, incoming/prices"
  })
  void anAddressShowsNoLoginOrQuery(String address, String shown) {
    assertThat(SourceSecrets.hideInAddress(address)).isEqualTo(shown);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{'record_path':'items'}",
        "{'password':'new'}",
        "{'source_definition':'https://erp.example/items?key=new'}"
      })
  void placeholdersKeepTheSavedSecretsAtTheSameAddress(String change) {
    ObjectNode shown = SourceSecrets.hide(SAVED);

    assertThat(shown.toString()).doesNotContain("hush", "eu.example");
    assertThat(SourceSecrets.complete(shown.setAll(json(change)), Optional.of(SAVED)))
        .isEqualTo(SAVED.deepCopy().setAll(json(change)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'source_definition':'https://other.example/items?(hidden)'}",
        "{'source_definition':'https://erp.example/other'}",
        "{'source_definition':'http://erp.example/items?(hidden)'}",
        "{'source_type':'http'}",
        "{'tls':false}",
        "{'certificate':'another'}",
        "{'endpoint':'other.example'}",
        "{'proxy':'other.example'}"
      })
  void atAnotherAddressTheyMustBeEnteredAgain(String change) {
    assertThatThrownBy(
            () ->
                SourceSecrets.complete(
                    SourceSecrets.hide(SAVED).setAll(json(change)), Optional.of(SAVED)))
        .isInstanceOfSatisfying(
            ApiError.class,
            error ->
                assertThat(error.sentences())
                    .contains(
                        "\"password\" must be entered again: a saved secret is never sent to a changed address."));
  }

  @ParameterizedTest
  @CsvSource({
    "https://me:pw@a.example/x, https://b.example?@a.example/x",
    "sftp://b.example:pw@a.example/x, sftp://b.example:22/@a.example/x"
  })
  void anotherServerCannotPassForTheSavedOneBehindALogin(String saved, String given) {
    ObjectNode old = json("{'password':'hush'}").put("source_definition", saved);

    assertThatThrownBy(
            () ->
                SourceSecrets.complete(
                    SourceSecrets.hide(old).put("source_definition", given), Optional.of(old)))
        .isInstanceOf(ApiError.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          'body':'hush','oauth':{'token_url':'https://id.example/t?k=hush','client_id':'me','client_secret':'hush','parameters':{'a':'hush'}} | id.example | false
          'password':'hush','by_keys':{'url':'/items/{{key}}?k=hush','body':'hush','batch_size':50} | 50 | true
          'source_type':'s3','endpoint':'https://s3.example','secret_access_key':'hush','session_token':'hush' | s3.example | false
          """)
  void aSectionsSecretsAreHiddenOneByOneAndStayWithTheirServers(
      String settings, String plain, boolean mayChange) {
    ObjectNode saved = json("{'source_definition':'https://erp.example/'," + settings + "}");
    ObjectNode shown = SourceSecrets.hide(saved);
    ObjectNode changed = json(shown.toString().replace(plain, "7"));

    assertThat(shown.toString()).contains(plain).doesNotContain("hush");
    assertThat(SourceSecrets.complete(shown, Optional.of(saved))).isEqualTo(saved);
    assertThat(catchThrowable(() -> SourceSecrets.complete(changed, Optional.of(saved))) == null)
        .isEqualTo(mayChange);
  }

  @Test
  void sealedSecretsDoNotOpenForAnAddressThatWasChangedInTheLedger() {
    Vault vault = new Vault("key");
    String sealed = SourceSecrets.seal(SAVED, vault);

    assertThat(SourceSecrets.open(SourceSecrets.hide(SAVED), sealed, vault)).contains(SAVED);
    assertThat(
            SourceSecrets.open(
                SourceSecrets.hide(SAVED).put("source_definition", "https://other.example"),
                sealed,
                vault))
        .isEmpty();
  }
}
