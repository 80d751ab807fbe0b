package dev.sluice.gateway.stores;

import static dev.sluice.shared.request.Secrets.HIDDEN;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.settings.BadSettings;
import dev.sluice.shared.settings.Outbound;
import dev.sluice.shared.settings.SettingsReader;
import dev.sluice.shared.settings.StoreSettings;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** A store's settings as an admin sends them, with keys in camelCase or snake_case. */
public final class StoreForm {

  private static final String HEADER = "/headers/";
  private static final Set<String> SECRETS =
      Set.of(
          "/password",
          "/consumerKey",
          "/consumerSecret",
          "/accessToken",
          "/accessTokenSecret",
          "/basicAuth/password");
  private static final Pattern MISTAKE = Pattern.compile("(?s)The setting (\\S+) (.*)");

  private final JsonNode given;

  public StoreForm(JsonNode given) {
    this.given = given;
  }

  /** Throws a 400. A secret that was sent as hidden is read as that text. */
  StoreSettings read() {
    return read(copy(given, "", true, (path, secret) -> secret));
  }

  /** As it was sent, but for its secrets. */
  JsonNode shown() {
    return copy(given, "", false, (path, secret) -> TextNode.valueOf(HIDDEN));
  }

  /**
   * In camelCase, and with the saved secret in place of each hidden one. Throws a 400 where none is
   * saved, or it would go to another server.
   */
  JsonNode whole(Optional<JsonNode> saved) {
    StoreSettings wanted = read();
    Optional<JsonNode> sameServer = saved.filter(before -> sameServer(read(before), wanted));
    String remedy =
        saved.isPresent() && sameServer.isEmpty()
            ? "must be entered again, since the store's address or certificate has changed."
            : "must be entered again, since none is saved that this node's SLUICE_SECRET_KEY opens.";
    List<ApiError.Fault> faults = new ArrayList<>();
    JsonNode whole =
        copy(
            given,
            "",
            true,
            (path, secret) -> {
              if (!secret.asText().equals(HIDDEN)) {
                return secret;
              }
              return sameServer
                  .<JsonNode>map(before -> before.at(path))
                  .filter(StoreForm::filled)
                  .orElseGet(
                      () -> {
                        faults.add(
                            ApiError.fault(field(path.substring(1).replace('/', '.')), remedy));
                        return secret;
                      });
            });
    if (!faults.isEmpty()) {
      throw ApiError.invalid(faults);
    }
    return whole;
  }

  /** Whoever holds a trusted authority's key can pose as the store. */
  private static boolean sameServer(StoreSettings before, StoreSettings after) {
    return before.address().equals(after.address())
        && Objects.equals(before.approach().certificate(), after.approach().certificate());
  }

  private static StoreSettings read(JsonNode settings) {
    try {
      return SettingsReader.typedStore(settings, Outbound.DIRECT);
    } catch (BadSettings bad) {
      Matcher mistake = MISTAKE.matcher(Causes.of(bad));
      throw mistake.matches()
          ? ApiError.invalid(List.of(ApiError.fault(field(mistake.group(1)), mistake.group(2))))
          : new ApiError(400, Causes.of(bad));
    }
  }

  private static String field(String key) {
    return key.startsWith("headers.") ? key : Names.snake(key);
  }

  private static boolean filled(JsonNode value) {
    return value.isContainerNode() || !value.asText("").isEmpty();
  }

  /** Passes each secret through a function, with its path in camelCase. */
  private static JsonNode copy(
      JsonNode node,
      String path,
      boolean camelCase,
      BiFunction<String, JsonNode, JsonNode> secret) {
    if (SECRETS.contains(path) || path.startsWith(HEADER)) {
      return filled(node) ? secret.apply(path, node) : node;
    }
    if (!node.isObject()) {
      return node;
    }
    ObjectNode copy = Wire.object();
    node.forEachEntry(
        (key, value) -> {
          String camel = HEADER.equals(path + "/") ? key : Names.camel(key);
          if (camelCase && copy.has(camel)) {
            throw ApiError.invalid(
                List.of(ApiError.fault(StringUtils.left(key, 80), "is given in two spellings.")));
          }
          copy.set(camelCase ? camel : key, copy(value, path + "/" + camel, camelCase, secret));
        });
    return copy;
  }
}
