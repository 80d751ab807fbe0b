package dev.sluice.retrieval.feeds;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.extension.Shelf;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.sshd.client.ClientBuilder;
import org.apache.sshd.client.SshClient;
import org.apache.sshd.client.config.hosts.HostConfigEntryResolver;
import org.apache.sshd.client.config.hosts.KnownHostEntry;
import org.apache.sshd.client.keyverifier.KnownHostsServerKeyVerifier;
import org.apache.sshd.client.keyverifier.RejectAllServerKeyVerifier;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.NamedFactory;
import org.apache.sshd.common.SshConstants;
import org.apache.sshd.common.SshException;
import org.apache.sshd.common.config.keys.FilePasswordProvider;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.keyprovider.FileKeyPairProvider;
import org.apache.sshd.common.keyprovider.KeyIdentityProvider;
import org.apache.sshd.common.signature.Signature;
import org.apache.sshd.sftp.client.SftpClient;
import org.apache.sshd.sftp.client.SftpClientFactory;
import org.apache.sshd.sftp.common.SftpException;

/** A folder on an SFTP server, whose key must be among the known hosts. */
public final class SftpSource implements FeedSource {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  @Override
  public String name() {
    return "sftp";
  }

  @Override
  public Supply configure(SettingsTree source, NodeContext node) {
    Server server = Server.read(source, Map.of("sftp", 22));
    Path knownHosts =
        readable(
            source,
            "knownHosts",
            source
                .text("knownHosts")
                .orElse(System.getProperty("user.home") + "/.ssh/known_hosts"));
    Optional<FileKeyPairProvider> key =
        source
            .text("privateKey")
            .map(file -> new FileKeyPairProvider(readable(source, "privateKey", file)));
    source
        .text("passphrase")
        .ifPresent(
            phrase ->
                key.ifPresent(keys -> keys.setPasswordFinder(FilePasswordProvider.of(phrase))));
    if (key.isEmpty() && server.password().isEmpty()) {
      throw source.mistake("password", "is missing. Give it, or a privateKey");
    }
    // One client for all of the feed's sessions: stopping one races with its last session's end.
    SshClient client = SshClient.setUpDefaultClient();
    client.setHostConfigEntryResolver(HostConfigEntryResolver.EMPTY);
    client.setKeyIdentityProvider(
        key.isPresent() ? key.get() : KeyIdentityProvider.EMPTY_KEYS_PROVIDER);
    client.start();
    return new FolderSupply(
        source, () -> open(client, server, knownHosts), server.folder(), server.folder(), false);
  }

  private static Path readable(SettingsTree source, String key, String file) {
    if (!Files.isReadable(Path.of(file))) {
      throw source.mistake(key, "must name a file that can be read, and " + file + " is none");
    }
    return Path.of(file);
  }

  private static Disk open(SshClient client, Server server, Path knownHosts) throws IOException {
    AtomicBoolean refused = new AtomicBoolean();
    KnownHostsServerKeyVerifier known =
        new KnownHostsServerKeyVerifier(RejectAllServerKeyVerifier.INSTANCE, knownHosts);
    ClientSession session = null;
    try {
      synchronized (client) {
        client.setServerKeyVerifier(
            (opened, address, key) -> {
              refused.set(!known.verifyServerKey(opened, address, key));
              return !refused.get();
            });
        client.setSignatureFactories(knownFirst(server, knownHosts));
        session =
            client
                .connect(server.user(), server.host(), server.port())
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
      if (refused.get()) {
        throw new ImportFault(
            "The key of "
                + server
                + " is not the one in "
                + knownHosts
                + ". If you trust it, add it there with ssh-keyscan.");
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

  /** A server has several keys, and shows the first kind that the client asks for. */
  private static List<NamedFactory<Signature>> knownFirst(Server server, Path knownHosts)
      throws IOException {
    Set<String> kinds =
        KnownHostEntry.readKnownHostEntries(knownHosts).stream()
            .filter(
                entry ->
                    StringUtils.isEmpty(entry.getMarker())
                        && entry.isHostMatch(server.host(), server.port()))
            .map(entry -> entry.getKeyEntry().getKeyType())
            .collect(toSet());
    return ClientBuilder.setUpDefaultSignatureFactories(true).stream()
        .sorted(
            comparing(factory -> !kinds.contains(KeyUtils.getCanonicalKeyType(factory.getName()))))
        .toList();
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
