package dev.sluice.gateway.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.ledger.IssuedTokens;
import dev.sluice.gateway.people.Bearer;
import dev.sluice.gateway.people.Caller;
import dev.sluice.gateway.people.Rights;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.gateway.request.PeopleReader;
import dev.sluice.shared.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Lets admins make and revoke the tokens of programs. */
final class TokensResource {
  private static final String WHAT = "manage tokens";

  private final IssuedTokens issued;
  private final List<Caller> configured;

  TokensResource(IssuedTokens issued, List<Settings.Token> named) {
    this.issued = issued;
    this.configured =
        Stream.concat(Stream.of(Tokens.MAIN), named.stream().map(Tokens::callerOf)).toList();
  }

  Object list(ApiCall call) {
    call.requireAdmin(WHAT);
    return Map.of(
        "items",
        Stream.concat(
                configured.stream().map(TokensResource::json),
                issued.all().stream().map(TokensResource::json))
            .toList());
  }

  Object issue(ApiCall call) throws IOException {
    call.requireAdmin(WHAT);
    Keys body = new Keys(call.smallJson());
    String name = body.required("name");
    if (!name.isEmpty()) {
      PeopleReader.checkName(name, body);
    }
    Rights rights = PeopleReader.rights(body, List.of());
    body.noteUnknownKeys();
    body.finish();
    Optional<Bearer> token =
        isConfigured(name) ? Optional.empty() : issued.issue(name, rights, call.caller().name());
    return Map.of(
        "name",
        name,
        "token",
        token
            .orElseThrow(
                () -> new ApiError(409, "There is a token named \"" + name + "\" already."))
            .secret());
  }

  Object revoke(ApiCall call) {
    call.requireAdmin(WHAT);
    String name = call.path("name");
    if (issued.revoke(name)) {
      return Map.of("name", name);
    }
    throw isConfigured(name)
        ? new ApiError(
            409,
            "The token \""
                + name
                + "\" comes from the gateway's settings. Change it there, and restart the gateway.")
        : new ApiError(404, "There is no token named \"" + name + "\".");
  }

  private boolean isConfigured(String name) {
    return configured.stream().anyMatch(token -> token.name().equals(name));
  }

  private static ObjectNode json(Caller token) {
    return AccountsResource.json(token.name(), new Rights(token.role(), token.stores()), null)
        .put("editable", false)
        .putNull("created_by")
        .putNull("last_used");
  }

  private static ObjectNode json(IssuedTokens.Issued token) {
    return AccountsResource.json(token.name(), token.rights(), token.createdAt())
        .put("editable", true)
        .put("created_by", token.createdBy())
        .put("last_used", AccountsResource.time(token.lastUsed()));
  }
}
