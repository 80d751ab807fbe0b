package dev.sluice.gateway.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.settings.StoreSettings;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoreFormTest {
  private static final String PLAIN =
      "'url':'https://shop.example','user':'admin','password':'one'";

  private static ObjectNode json(String keys) {
    return Wire.fromJson("{" + keys.replace('\'', '"') + "}", ObjectNode.class);
  }

  private static JsonNode whole(JsonNode given, JsonNode saved) {
    return new StoreForm(given).whole(Optional.of(saved));
  }

  @Test
  void whatIsShownHasNoSecretAndSavesAsItWas() {
    StoreForm form =
        new StoreForm(
            json(
                """
                'url':'https://shop.example/','consumer_key':'s1','consumerSecret':'s2','access_token':'s3',
                'access_token_secret':'s4','basic_auth':{'user':'guest','password':'s5'},'headers':{'X_Key':'s6'},
                'limits':{'calls_at_once':2}
                """));
    JsonNode saved = form.whole(Optional.empty());
    assertThat(form.shown().toString())
        .doesNotContainPattern("s\\d")
        .contains("basic_auth", "guest");
    assertThat(saved.at("/headers/X_Key").asText()).isEqualTo("s6");
    assertThat(whole(form.shown(), saved)).isEqualTo(saved);
    assertThat(form.read().limits().callsAtOnce()).isEqualTo(2);
  }

  @Test
  void aVariableIsPlainText() {
    assertThat(new StoreForm(json(PLAIN + ",'password':'${PATH}'")).read().login())
        .isEqualTo(new StoreSettings.Admin("admin", "${PATH}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'url':'https://other.example','password':'(hidden)'      | "password" must be entered again, since the store's address
          'url':'http://shop.example','password':'(hidden)'        | "password" must be entered again, since the store's address
          'url':'https://shop.example/other','password':'(hidden)' | "password" must be entered again, since the store's address
          'headers':{'X-Key':'(hidden)'}                           | "headers.X-Key" must be entered again, since none is saved
          'url':''                                                 | "url" is missing
          'url':'https://shop.example/page#'                       | "url" must be the store's address
          'url':'https://me:pw@shop.example'                       | "url" must be the store's address
          'password':null                                          | "password" is missing
          'certificate':'authority.pem'                            | "certificate" must be the text of a PEM
          'proxy':'http://proxy.example'                           | "proxy" can be set only in sluice.yml
          'pasword':'two'                                          | "pasword" is not known
          'limits':{'callsAtOnce':0}                               | "limits.calls_at_once" must be a whole number
          'welcomeEmails':true,'welcome_emails':false              | "welcome_emails" is given in two spellings
          """)
  void aFaultNamesItsKey(String change, String fault) {
    assertThatExceptionOfType(ApiError.class)
        .isThrownBy(() -> whole(json(PLAIN + "," + change), json(PLAIN)))
        .satisfies(
            error -> assertThat(error.sentences()).singleElement().asString().startsWith(fault));
  }
}
