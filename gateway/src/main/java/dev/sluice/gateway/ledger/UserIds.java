package dev.sluice.gateway.ledger;

import dev.sluice.gateway.people.Caller;

/** What a {@code user_id} tells of who it stands for. */
final class UserIds {
  private static final int INTEGRATION = 1;
  private static final int ADMIN_USER = 2;

  private UserIds() {}

  /**
   * Magento's number for the kind of user. A token and a feed are programs, as an integration is.
   */
  static int typeOf(String userId) {
    return userId.startsWith(Caller.ACCOUNT) ? ADMIN_USER : INTEGRATION;
  }
}
