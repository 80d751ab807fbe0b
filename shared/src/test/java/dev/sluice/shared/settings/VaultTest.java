package dev.sluice.shared.settings;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VaultTest {
  private final Vault vault = new Vault("the key of these nodes");

  @ParameterizedTest
  @ValueSource(strings = {"", "hunter2", "größe ${HOME}\n"})
  void aSecretOpensOnAnyNodeWithTheKey(String secret) {
    String sealed = vault.seal(secret, "https://shop.example");

    assertThat(new Vault("the key of these nodes").open(sealed, "https://shop.example"))
        .contains(secret);
    assertThat(sealed).isNotEqualTo(vault.seal(secret, "https://shop.example"));
  }

  @Test
  void itOpensForNoOtherAddressAndUnderNoOtherKey() {
    String sealed = vault.seal("hunter2", "https://shop.example");

    assertThat(vault.open(sealed, "https://other.example")).isEmpty();
    assertThat(new Vault("another key").open(sealed, "https://shop.example")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "v1:", "v1:AAAA", "v1:not base64", "hunter2"})
  void otherTextDoesNotOpen(String text) {
    assertThat(vault.open(text, "")).isEmpty();
  }
}
