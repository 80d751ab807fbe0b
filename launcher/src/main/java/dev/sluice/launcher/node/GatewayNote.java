package dev.sluice.launcher.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.settings.Settings;
import dev.sluice.shared.text.Digests;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import org.apache.commons.io.FileUtils;

/**
 * The note that a running gateway leaves in its data folder, so that commands can read the ledger
 * through it. Only the folder's owner can read the note, and its token may only read.
 *
 * @param ledger tells which database the gateway uses, without giving away its password
 */
public record GatewayNote(String url, String token, String ledger) {
  private static final String FILE = "gateway.json";

  static GatewayNote of(Settings settings, int port, String token) {
    return new GatewayNote("http://127.0.0.1:" + port, token, ledger(token, settings));
  }

  /**
   * Empty unless the note is of a gateway on the ledger that the settings mean. That gateway may
   * have died since.
   */
  public static Optional<GatewayNote> find(Settings settings) {
    DataFolder data = new DataFolder(settings.dataDir());
    // A shell often lacks the service's database address, and then the folder has no other ledger.
    return read(data)
        .filter(
            note ->
                note.ledger.equals(ledger(note.token, settings))
                    || (settings.databaseUrl() == null && !LocalPostgres.existsIn(data)));
  }

  /** Whether the folder's gateway has a ledger other than the one that the settings mean. */
  public static boolean contradicts(Settings settings) {
    return read(new DataFolder(settings.dataDir())).isPresent() && find(settings).isEmpty();
  }

  void leaveIn(DataFolder data) {
    data.replace(FILE, Wire.toJson(this));
  }

  /** The note of a gateway that started later stays. */
  void removeFrom(DataFolder data) {
    if (read(data).filter(this::equals).isPresent()) {
      FileUtils.deleteQuietly(data.root().resolve(FILE).toFile());
    }
  }

  private static Optional<GatewayNote> read(DataFolder data) {
    try {
      return Optional.of(Wire.JSON.readTree(Files.readString(data.root().resolve(FILE))))
          .filter(json -> json.hasNonNull("url") && json.hasNonNull("token"))
          .map(
              json ->
                  new GatewayNote(
                      json.path("url").asText(),
                      json.path("token").asText(),
                      json.path("ledger").asText()));
    } catch (IOException none) {
      return Optional.empty();
    }
  }

  private static String ledger(String token, Settings settings) {
    return Digests.of((token + settings.databaseUrl()).getBytes(UTF_8));
  }

  @Override
  public String toString() {
    return url;
  }
}
