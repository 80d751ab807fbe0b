package dev.sluice.retrieval.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.extension.Shelf;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.PublicKey;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.commons.io.IOUtils;
import org.apache.sshd.client.SshClient;
import org.apache.sshd.client.config.hosts.HostConfigEntryResolver;
import org.apache.sshd.client.keyverifier.ServerKeyVerifier;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.NamedResource;
import org.apache.sshd.common.SshConstants;
import org.apache.sshd.common.SshException;
import org.apache.sshd.common.config.keys.FilePasswordProvider;
import org.apache.sshd.common.keyprovider.FileKeyPairProvider;
import org.apache.sshd.common.keyprovider.KeyIdentityProvider;
import org.apache.sshd.common.util.security.SecurityUtils;
import org.apache.sshd.sftp.client.SftpClient;
import org.apache.sshd.sftp.client.SftpClientFactory;
import org.apache.sshd.sftp.common.SftpException;
import org.jspecify.annotations.Nullable;

/** A folder on an SFTP server, whose key must be known. */
public final class SftpSource implements FeedSource {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final Cleaner CLEANER = Cleaner.create();

  @Override
  public String name() {
    return "sftp";
  }

  @Override
  public boolean takesTypedSettings() {
    return true;
  }

  @Override
  public Supply configure(SettingsTree source, NodeContext node) {
    Server server = Server.read(source, node, Map.of("sftp", 22));
    HostKeys hostKeys = HostKeys.read(source);
    FilePasswordProvider phrase =
        source.text("passphrase").map(FilePasswordProvider::of).orElse(FilePasswordProvider.EMPTY);
    Optional<KeyIdentityProvider> key =
        source.text("privateKey").map(given -> key(source, given, phrase));
    if (key.isEmpty() && server.password().isEmpty()) {
      throw source.mistake("password", "is missing. Give it, or a privateKey");
    }
    // One client for all of the feed's sessions: stopping one races with its last session's end.
    SshClient client = SshClient.setUpDefaultClient();
    client.setHostConfigEntryResolver(HostConfigEntryResolver.EMPTY);
    client.setKeyIdentityProvider(
        key.isPresent() ? key.get() : KeyIdentityProvider.EMPTY_KEYS_PROVIDER);
    client.start();
    Disk.Opener disks = () -> open(client, server, hostKeys);
    // Its threads end with the last use of these settings.
    CLEANER.register(disks, client::stop);
    return new FolderSupply(source, disks, server.folder(), server.folder(), false);
  }

  /** Takes the key's text, or in sluice.yml also its file. */
  private static KeyIdentityProvider key(
      SettingsTree source, String given, FilePasswordProvider phrase) {
    if (!Server.isText(source, given)) {
      FileKeyPairProvider keys = new FileKeyPairProvider(readable(source, "privateKey", given));
      keys.setPasswordFinder(phrase);
      return keys;
    }
    try {
      Iterable<KeyPair> keys =
          SecurityUtils.loadKeyPairIdentities(
              null,
              NamedResource.ofName("privateKey"),
              new ByteArrayInputStream(given.getBytes(UTF_8)),
              phrase);
      if (keys != null) {
        return KeyIdentityProvider.wrapKeyPairs(keys);
      }
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw source.mistake(
          "privateKey", "cannot be read. Check that it is whole, and its passphrase");
    }
    throw source.mistake(
        "privateKey", "must be the key's own text, from its BEGIN line to its END line");
  }

  static Path readable(SettingsTree source, String key, String file) {
    if (!Files.isReadable(Path.of(file))) {
      throw source.mistake(key, "must name a file that can be read, and " + file + " is none");
    }
    return Path.of(file);
  }

  private static Disk open(SshClient client, Server server, HostKeys hostKeys) throws IOException {
    AtomicReference<@Nullable PublicKey> refused = new AtomicReference<>();
    ServerKeyVerifier known = hostKeys.verifier();
    ClientSession session = null;
    try {
      synchronized (client) {
        client.setServerKeyVerifier(
            (opened, address, key) -> {
              refused.set(known.verifyServerKey(opened, address, key) ? null : key);
              return refused.get() == null;
            });
        client.setSignatureFactories(hostKeys.kinds(server));
        session =
            client
                .connect(server.user(), server.target(), server.port())
                .verify(PATIENCE)
                .getSession();
        if (!server.password().isEmpty()) {
          session.addPasswordIdentity(server.password());
        }
        session.auth().verify(PATIENCE);
      }
      return new SftpDisk(session, SftpClientFactory.instance().createSftpClient(session));
    } catch (IOException e) {
      IOUtils.closeQuietly(session);
      PublicKey shown = refused.get();
      if (shown != null) {
        throw new ImportFault(hostKeys.refusal(server, shown));
      }
      String why =
          server + " cannot be used: " + Causes.of(e) + ". Check its address and the login.";
      // Trying a wrong password again and again would get the account locked.
      if (e instanceof SshException ssh
          && ssh.getDisconnectCode()
              == SshConstants.SSH2_DISCONNECT_NO_MORE_AUTH_METHODS_AVAILABLE) {
        throw new ImportFault(why);
      }
      throw new IOException(why);
    }
  }

  private record SftpDisk(ClientSession session, SftpClient sftp) implements Disk {
    @Override
    public List<Shelf.File> list(String folder) throws IOException {
      try {
        return sftp.readEntries(folder).stream()
            .filter(
                entry ->
                    entry.getAttributes().isRegularFile() && !entry.getFilename().contains("/"))
            .map(
                entry ->
                    new Shelf.File(
                        entry.getFilename(),
                        entry.getAttributes().getSize(),
                        entry.getAttributes().getModifyTime().toMillis()))
            .toList();
      } catch (SftpException | UncheckedIOException e) {
        throw new IOException("The folder " + folder + " cannot be listed: " + Causes.of(e));
      }
    }

    @Override
    public void makeFolder(String folder) throws IOException {
      try {
        sftp.stat(folder);
      } catch (SftpException absent) {
        sftp.mkdir(folder);
      }
    }

    @Override
    public void download(String path, Path to) throws IOException {
      try (InputStream bytes = sftp.read(path)) {
        Files.copy(bytes, to, StandardCopyOption.REPLACE_EXISTING);
      }
    }

    @Override
    public void upload(Path from, String path) throws IOException {
      try (OutputStream out = sftp.write(path)) {
        Files.copy(from, out);
      }
    }

    @Override
    public void move(String from, String to) throws IOException {
      sftp.rename(from, to);
    }

    @Override
    public void delete(String path) throws IOException {
      sftp.remove(path);
    }

    @Override
    public void close() {
      IOUtils.closeQuietly(sftp, session);
    }
  }
}
