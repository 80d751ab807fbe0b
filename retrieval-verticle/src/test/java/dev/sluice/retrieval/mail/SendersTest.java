package dev.sluice.retrieval.mail;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SendersTest {
  private static final Senders SENDERS = new Senders(List.of("ann@a.example", "@b.example"), true);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Ann <ANN@a.example>            | true
          bob@b.example                  | true
          joann@a.example                | false
          ann@a.example.c.example        | false
          bob@mail.b.example             | false
          "ann@a.example" <x@c.example>  | false
          ann@a.example, x@c.example     | false
          """)
  void onlyAListedAddressCounts(String from, boolean listed) throws AddressException {
    assertThat(SENDERS.listed(InternetAddress.parse(from)).isPresent()).isEqualTo(listed);
  }

  /** Headers are parted by a slash. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mx; spf=fail; dmarc=pass (p=REJECT (a; b)) header.from=a.example     | true
          dkim=pass (verified) header.d=a.example;dmarc=none                   | true
          mx; dkim=pass header.i=@a.example header.s=k                         | true
          mx; dkim=pass header.d=c.example; dmarc=fail header.from=a.example   | false
          mx; spf=pass smtp.mailfrom=a.example                                 | false
          mx; dmarc=pass header.from=a.example.c.example                       | false
          mx; spf=none (x; dmarc=pass header.from=a.example )                  | false
          mx; spf=none smtp.mailfrom="; dmarc=pass header.from=a.example "@c   | false
          mx; dmarc=fail / mx; dmarc=pass header.from=a.example                | false
                                                                               | false
          """)
  void onlyTheReceivingServerConfirmsADomain(String headers, boolean confirmed) {
    assertThat(SENDERS.confirmed("ann@a.example", headers == null ? null : headers.split("/", -1)))
        .isEqualTo(confirmed);
  }
}
