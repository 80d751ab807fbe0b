package dev.sluice.shared.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.shared.fault.ImportFault;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Only addresses written out, so nothing is looked up or connected to. */
class AddressPolicyTest {
  private static InetAddress choose(String address, String... allowed) throws UnknownHostException {
    return new AddressPolicy(List.of(allowed))
        .choose("files.example", 80, List.of(InetAddress.getByName(address)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "127.0.0.1",
        "0.0.0.0",
        "10.1.2.3",
        "172.31.0.1",
        "192.168.0.1",
        "169.254.1.1",
        "100.64.0.1",
        "224.0.0.1",
        "255.255.255.255",
        "::1",
        "::",
        "fe80::1",
        "fd00::1",
        "::ffff:10.0.0.1",
        "64:ff9b::a00:1",
        "2002:7f00:1::"
      })
  void refusesInnerAddresses(String address) {
    assertThatThrownBy(() -> choose(address))
        .isInstanceOf(ImportFault.class)
        .hasMessageContaining("SLUICE_ALLOWED_HOSTS");
  }

  @ParameterizedTest
  @ValueSource(strings = {"203.0.113.5", "172.32.0.1", "2001:db8::1", "64:ff9b::cb00:7105"})
  void takesPublicOnes(String address) throws UnknownHostException {
    assertThat(choose(address)).isEqualTo(InetAddress.getByName(address));
  }

  @ParameterizedTest
  @ValueSource(strings = {"FILES.example", "files.example:80", "10.1.2.3", "10.0.0.0/8"})
  void takesAnInnerOneThatIsAllowed(String allowed) throws UnknownHostException {
    assertThat(choose("10.1.2.3", allowed).getHostAddress()).isEqualTo("10.1.2.3");
    assertThatThrownBy(
            () ->
                new AddressPolicy(List.of(allowed))
                    .choose("other.example", 80, List.of(InetAddress.getByName("192.168.0.1"))))
        .isInstanceOf(ImportFault.class);
  }
}
