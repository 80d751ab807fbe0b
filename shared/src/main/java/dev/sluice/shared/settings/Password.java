package dev.sluice.shared.settings;

import java.net.URI;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A user and a password, which never shows in a log. */
public record Password(String user, String password) {
  /** From what stands before the host in a URL. */
  static @Nullable Password in(URI url) {
    String login = url.getUserInfo();
    return login == null
        ? null
        : new Password(
            StringUtils.substringBefore(login, ":"), StringUtils.substringAfter(login, ":"));
  }

  @Override
  public String toString() {
    return user;
  }
}
