package dev.sluice.gateway.people;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PasswordsTest {
  @Test
  void aHashIsSaltedAndFitsItsPasswordHoweverItsAccentsWereTyped() {
    String hash = Passwords.hash("caf\u00e9 au lait");
    assertThat(hash).startsWith("$argon2id$").isNotEqualTo(Passwords.hash("caf\u00e9 au lait"));
    assertThat(Passwords.matches("cafe\u0301 au lait", hash)).isTrue();
    assertThat(Passwords.matches("cafe au lait", hash)).isFalse();
    assertThat(Passwords.matches("", Passwords.NONE)).isFalse();
  }
}
