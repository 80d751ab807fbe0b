package dev.sluice.shared.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsReaderTest {
  @TempDir Path folder;

  private Settings read(String yaml, String... variables) throws IOException {
    Map<String, String> environment =
        new HashMap<>(
            Map.of(
                "SLUICE_CONFIG", Files.writeString(folder.resolve("sluice.yml"), yaml).toString()));
    for (int i = 0; i < variables.length; i += 2) {
      environment.put(variables[i], variables[i + 1]);
    }
    return SettingsReader.read(environment);
  }

  @Test
  void everythingListensOnLoopbackByDefault() throws IOException {
    Settings settings = read("");
    assertThat(List.of(settings.http().host(), settings.cluster().host()))
        .containsOnly("127.0.0.1");
    assertThat(settings.stores()).isEmpty();
    assertThat(settings.allowedHosts()).isEmpty();
  }

  @Test
  void theFileRefersToVariablesWhichAlsoOverrideIt() throws IOException {
    Settings settings =
        read(
            "http: {port: 1}\nallowedHosts: [a, '${B:-b}']\nstores:\n  default: {url: 'https://shop.example/rest/', user: '${WHO}', password: 0123}",
            "WHO",
            "ann",
            "SLUICE_PORT",
            "2");
    assertThat(settings.http().port()).isEqualTo(2);
    assertThat(settings.allowedHosts()).containsExactly("a", "b");
    StoreSettings store = settings.stores().get("default");
    assertThat(store.address()).isEqualTo("https://shop.example");
    assertThat(store.login()).isEqualTo(new StoreSettings.Admin("ann", "0123"));
    assertThat(store.toString()).doesNotContain("0123");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      alowedHosts: a                                       | alowedHosts is not known. Did you mean "allowedHosts"?
      http: {port: high}                                   | http.port (SLUICE_PORT) must be a whole number
      http: 80                                             | http must hold keys
      token: ${UNSET}                                      | token refers to the environment variable UNSET
      stores: {eu: {user: a}}                              | stores.eu.url is missing
      stores: {eu: {url: shop.example, user: a}}           | stores.eu.url must be the store's address
      stores: {eu: {url: 'http://a', consumerKey: k}}      | stores.eu.consumerSecret is missing
      cluster: {trustedNetwork: maybe}                     | cluster.trustedNetwork (SLUICE_TRUSTED_NETWORK) must be true or false
      token: [a                                            | not valid YAML
      """)
  void aMistakeNamesItsKey(String yaml, String words) {
    assertThatThrownBy(() -> read(yaml))
        .isInstanceOf(BadSettings.class)
        .hasMessageContaining(words);
  }
}
