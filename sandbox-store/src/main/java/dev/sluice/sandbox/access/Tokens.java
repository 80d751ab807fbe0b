package dev.sluice.sandbox.access;

import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonObject;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** The admin login, and the bearer tokens that it has been given. */
public final class Tokens {
  private final Set<String> live = ConcurrentHashMap.newKeySet();
  private final String user;
  private final String password;

  public Tokens(String user, String password) {
    this.user = user;
    this.password = password;
  }

  public void addTo(Routes routes) {
    routes
        .service("", "Integration\\Api\\AdminTokenServiceInterface")
        .post(
            "integration/admin/token",
            "createAdminAccessToken",
            Shape.arguments().text("username", "password"),
            request -> signIn(request.body()));
  }

  public boolean accepts(String authorization) {
    return authorization.regionMatches(true, 0, "Bearer ", 0, 7)
        && live.contains(authorization.substring(7));
  }

  public void expireAll() {
    live.clear();
  }

  private String signIn(JsonObject login) {
    if (!user.equalsIgnoreCase(login.getString("username"))
        || !password.equals(login.getString("password"))) {
      throw new Refusal(
          401,
          JsonObject.of(
              "message",
              "The account sign-in was incorrect or your account is disabled temporarily. Please wait and try again later."));
    }
    String token = UUID.randomUUID().toString().replace("-", "");
    live.add(token);
    return token;
  }
}
