package dev.sluice.gateway.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.Profiles;
import dev.sluice.gateway.profiles.HeaderMatch;
import dev.sluice.gateway.profiles.ProfileMerge;
import dev.sluice.gateway.profiles.Spelling;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.gateway.request.Presets;
import dev.sluice.gateway.request.RequestWriter;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.RuleSpec;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where imports meet profiles: going by one, being offered one, and handing a set-up on. */
record ProfiledRequests(Ledger ledger, ProfileEditor editor, Presets presets) {
  /**
   * Fills a request in from its {@code profile}. Returns that one's name, or that of {@code
   * basedOn}, which fills nothing in.
   */
  Optional<String> fill(ApiCall call, Keys body) {
    Optional<Profiles.Profile> profile =
        body.text("profile").map(name -> editor.find(call, name, 400));
    Optional<String> basedOn =
        body.text("based_on").filter(name -> editor.named(call, name).isPresent());
    profile.ifPresent(found -> ProfileMerge.fill((ObjectNode) body.json(), found.settings()));
    return profile.map(Profiles.Profile::name).or(() -> basedOn);
  }

  /** The keys that a sample's answer has on the profile for its header. */
  ObjectNode offer(ApiCall call, List<String> header) {
    List<String> visible = editor.visible(call).stream().map(Profiles.Profile::name).toList();
    ObjectNode answer = Wire.object().putNull("profile");
    HeaderMatch.best(
            header,
            ledger.profileUses().all().stream()
                .filter(use -> visible.contains(use.profile()))
                .toList())
        .ifPresent(
            match -> {
              match
                  .added()
                  .forEach(answer.put("profile", match.profile()).putArray("new_columns")::add);
              match.gone().forEach(answer.putArray("gone_columns")::add);
            });
    return answer;
  }

  /**
   * Adds an import's fix to a profile. The rows are fixed by now, so it returns why it could not,
   * and throws nothing.
   */
  Optional<String> remember(
      ApiCall call, String name, ImportStatus status, @Nullable ObjectNode fix) {
    if (fix == null) {
      return Optional.of("No rule could do the same to a later file safely.");
    }
    ImportRequest request = ledger.imports().request(status.id());
    int lastSort = request.rules().stream().mapToInt(RuleSpec::sort).reduce(0, Math::max);
    // A preset is recognised only while there are no rules, so it is written down.
    ObjectNode added = fix.deepCopy();
    added.withObjectProperty("import").put("preset", request.options().supplied().preset());
    try {
      Profiles.Profile profile = editor.find(call, name, 400);
      editor.save(
          call,
          name,
          Optional.of(profile),
          ProfileMerge.extend(profile.settings(), added, lastSort));
    } catch (ApiError refused) {
      return Optional.of(
          refused.sentences().isEmpty()
              ? refused.body().message()
              : String.join(" ", refused.sentences()));
    }
    ledger.profileUses().addImport(name, status.uuid());
    return Optional.empty();
  }

  Object setup(ApiCall call) {
    ImportStatus status = ImportsResource.find(ledger, call, call.path("uuid"));
    if (call.caller().readOnly()) {
      throw new ApiError(
          403, "A set-up may hold the keys of URLs, so only those who may import see it.");
    }
    if (status.undoes() != null) {
      throw new ApiError(409, "An undo has no file, and so no set-up.");
    }
    return Spelling.ofApi(
            RequestWriter.setup(presets.withoutPreset(ledger.imports().request(status.id()))))
        .put("profile", ledger.profileUses().ofImport(status.id()).orElse(null));
  }
}
