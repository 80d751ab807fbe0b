package dev.sluice.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClientAddressesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "203.0.113.9 | 198.51.100.1 | 203.0.113.9",
        "10.0.0.2 | '' | 10.0.0.2",
        "10.0.0.2 | 198.51.100.1 | 198.51.100.1",
        "10.0.0.2 | 192.0.2.66, 198.51.100.1 | 198.51.100.1",
        "10.0.0.2 | 192.0.2.66;198.51.100.1, 10.0.0.3 | 198.51.100.1",
        "10.0.0.2 | 10.0.0.4, unknown | unknown",
        "10.0.0.2 | 198.51.100.1:4711 | 198.51.100.1",
        "0:0:0:0:0:0:0:1 | [2001:db8::1]:4711 | 2001:db8::1",
        "0:0:0:0:0:0:0:1 | 2001:db8::1 | 2001:db8::1"
      })
  void theClientIsTheLastAddressThatNoTrustedProxyHas(String peer, String headers, String client) {
    assertThat(
            new ClientAddresses(List.of("10.0.0.0/24", "::1"))
                .of(peer, List.of(headers.split(";"))))
        .isEqualTo(client);
  }

  @Test
  void aNameIsNoProxysAddress() {
    assertThatThrownBy(() -> new ClientAddresses(List.of("proxy")))
        .hasMessageContainingAll("SLUICE_TRUSTED_PROXIES", "\"proxy\"");
  }
}
