package dev.sluice.gateway.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.Profiles;
import dev.sluice.gateway.profiles.ProfileYaml;
import dev.sluice.gateway.profiles.SourceSecrets;
import dev.sluice.gateway.profiles.Spelling;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.shared.bus.Wire;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Saves, shows and deletes profiles. */
record ProfilesResource(Ledger ledger, ProfileEditor editor) {
  /**
   * What an answer has beside the settings. They are ignored, so that an answer can be sent back.
   */
  private static final List<String> FACTS =
      List.of("name", "version", "saved_by", "saved_at", "paused");

  Object list(ApiCall call) {
    return Map.of(
        "items", editor.visible(call).stream().map(profile -> json(call, profile)).toList());
  }

  Object get(ApiCall call) {
    return json(call, find(call));
  }

  Object versions(ApiCall call) {
    Keys query = call.query();
    int before = query.number("after", 1, Integer.MAX_VALUE).orElse(Integer.MAX_VALUE);
    int size = query.number("page_size", 1, 200).orElse(20);
    query.finish();
    return Map.of(
        "items",
        ledger.profiles().versions(find(call).name(), before, size).stream()
            .map(version -> json(call, version))
            .toList());
  }

  Object yaml(ApiCall call) {
    Profiles.Profile profile = find(call);
    return Routes.Download.of(
        "application/yaml; charset=utf-8", ProfileYaml.of(profile.name(), settings(call, profile)));
  }

  Object put(ApiCall call) throws IOException {
    Keys query = call.query();
    Optional<Integer> expected = query.number("if_version", 0, Integer.MAX_VALUE);
    query.finish();
    String name = call.path("name");
    Optional<Profiles.Profile> before = editor.current(call, name);
    if (expected
        .filter(version -> version != before.map(Profiles.Profile::version).orElse(0).intValue())
        .isPresent()) {
      throw expected.get() == 0
          ? new ApiError(
              409, "There is a profile or feed \"" + name + "\" already. Choose another name.")
          : ProfileEditor.overtaken(name);
    }
    List<String> header =
        call.withJson(
            body -> {
              editor.save(
                  call, name, before, Spelling.ofApi(body.json()).remove(FACTS).without("header"));
              return body.texts("header");
            });
    if (!header.isEmpty()) {
      ledger.profileUses().addHeader(name, header);
    }
    return get(call);
  }

  Object delete(ApiCall call) {
    Profiles.Profile profile = find(call);
    if (profile.isFeed()) {
      call.requireAdmin("delete a feed");
    }
    ledger.profiles().delete(profile.name());
    return true;
  }

  private Profiles.Profile find(ApiCall call) {
    return editor.find(call, call.path("name"), 404);
  }

  private static JsonNode json(ApiCall call, Profiles.Profile profile) {
    return Wire.object()
        .put("name", profile.name())
        .put("version", profile.version())
        .put("saved_by", profile.savedBy())
        .put("saved_at", profile.savedAt())
        .put("paused", profile.paused())
        .setAll(settings(call, profile));
  }

  private static ObjectNode settings(ApiCall call, Profiles.Profile profile) {
    return call.caller().readOnly()
        ? SourceSecrets.hideInUrls(profile.settings())
        : profile.settings();
  }
}
