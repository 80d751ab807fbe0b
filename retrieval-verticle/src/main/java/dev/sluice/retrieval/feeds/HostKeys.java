package dev.sluice.retrieval.feeds;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.settings.SettingsTree;
import java.io.IOException;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.apache.sshd.client.ClientBuilder;
import org.apache.sshd.client.config.hosts.KnownHostEntry;
import org.apache.sshd.client.keyverifier.KnownHostsServerKeyVerifier;
import org.apache.sshd.client.keyverifier.RejectAllServerKeyVerifier;
import org.apache.sshd.client.keyverifier.ServerKeyVerifier;
import org.apache.sshd.common.NamedFactory;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.signature.Signature;

/** How an SFTP server is recognised. */
sealed interface HostKeys {
  static HostKeys read(SettingsTree source) {
    Optional<String> fingerprint = source.text("hostKey").map(String::strip);
    if (fingerprint.filter(text -> !text.matches("SHA256:[A-Za-z0-9+/]{43}")).isPresent()) {
      throw source.mistake(
          "hostKey", "must be the fingerprint of the server's key, which starts with SHA256:");
    }
    return fingerprint.isPresent() || source.typedIn()
        ? new Fingerprint(fingerprint.orElse(""))
        : new KnownHosts(
            SftpSource.readable(
                source,
                "knownHosts",
                source
                    .text("knownHosts")
                    .orElse(System.getProperty("user.home") + "/.ssh/known_hosts")));
  }

  ServerKeyVerifier verifier();

  /** A server has several keys, and shows the first kind that the client asks for. */
  List<NamedFactory<Signature>> kinds(Server server) throws IOException;

  String refusal(Server server, PublicKey shown);

  /** An empty one fits no server, and is how a user learns the fingerprint. */
  record Fingerprint(String expected) implements HostKeys {
    @Override
    public ServerKeyVerifier verifier() {
      return (session, address, key) -> expected.equals(KeyUtils.getFingerPrint(key));
    }

    @Override
    public List<NamedFactory<Signature>> kinds(Server server) {
      return ClientBuilder.setUpDefaultSignatureFactories(true);
    }

    @Override
    public String refusal(Server server, PublicKey shown) {
      return "The key of "
          + server
          + " has the fingerprint "
          + KeyUtils.getFingerPrint(shown)
          + (expected.isEmpty() ? "." : ", which is not the expected one.")
          + " No login was sent. If the server's owner confirms it, set hostKey to it.";
    }
  }

  /** A file as OpenSSH keeps it. */
  record KnownHosts(Path file) implements HostKeys {
    @Override
    public ServerKeyVerifier verifier() {
      return new KnownHostsServerKeyVerifier(RejectAllServerKeyVerifier.INSTANCE, file);
    }

    @Override
    public List<NamedFactory<Signature>> kinds(Server server) throws IOException {
      Set<String> kinds =
          KnownHostEntry.readKnownHostEntries(file).stream()
              .filter(
                  entry ->
                      StringUtils.isEmpty(entry.getMarker())
                          && entry.isHostMatch(server.host(), server.port()))
              .map(entry -> entry.getKeyEntry().getKeyType())
              .collect(toSet());
      return ClientBuilder.setUpDefaultSignatureFactories(true).stream()
          .sorted(
              comparing(
                  factory -> !kinds.contains(KeyUtils.getCanonicalKeyType(factory.getName()))))
          .toList();
    }

    @Override
    public String refusal(Server server, PublicKey shown) {
      return "The key of "
          + server
          + " is not the one in "
          + file
          + ". If you trust it, add it there with ssh-keyscan.";
    }
  }
}
