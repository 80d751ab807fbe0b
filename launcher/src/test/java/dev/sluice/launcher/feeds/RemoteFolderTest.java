package dev.sluice.launcher.feeds;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.launcher.rig.Databases;
import dev.sluice.launcher.rig.FeedApi;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.shared.bus.Wire;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.ftpserver.FtpServer;
import org.apache.ftpserver.FtpServerFactory;
import org.apache.ftpserver.impl.DefaultFtpServer;
import org.apache.ftpserver.listener.ListenerFactory;
import org.apache.ftpserver.ssl.SslConfigurationFactory;
import org.apache.ftpserver.usermanager.impl.BaseUser;
import org.apache.ftpserver.usermanager.impl.WritePermission;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.config.keys.writer.openssh.OpenSSHKeyPairResourceWriter;
import org.apache.sshd.common.file.virtualfs.VirtualFileSystemFactory;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RemoteFolderTest extends RigTest {
  private Path root;
  private Path home;
  private SshServer ssh;
  private FtpServer ftp;

  @Override
  protected Rig rig(Path folder) {
    try {
      home = folder;
      root = Files.createDirectory(folder.resolve("server"));
      int sshPort = startSsh(folder);
      int ftpPort = startFtp(folder);
      Map<String, String> sources =
          Map.of(
              "sftp",
              "sourceType: sftp, sourceDefinition: 'sftp://shop@127.0.0.1:%1$d/sftp', password: '${SECRET}', knownHosts: '%3$s/known'",
              "keyed",
              "sourceType: sftp, sourceDefinition: 'sftp://127.0.0.1:%1$d/keyed', user: shop, privateKey: '%3$s/key', knownHosts: '%3$s/known'",
              "rsa",
              "sourceType: sftp, sourceDefinition: 'sftp://shop:hush@127.0.0.1:%1$d/rsa', knownHosts: '%3$s/rsa'",
              "locked",
              "sourceType: sftp, sourceDefinition: 'sftp://shop:guess@127.0.0.1:%1$d/rsa', knownHosts: '%3$s/rsa'",
              "readonly",
              "sourceType: sftp, sourceDefinition: 'sftp://guest:hush@127.0.0.1:%1$d/readonly', knownHosts: '%3$s/known'",
              "stranger",
              "sourceType: sftp, sourceDefinition: 'sftp://shop:hush@127.0.0.1:%1$d/sftp', knownHosts: '%3$s/other'",
              "ftp",
              "sourceType: ftp, sourceDefinition: 'ftp://shop:hush@127.0.0.1:%2$d/ftp'",
              "wrong",
              "sourceType: ftp, sourceDefinition: 'ftp://shop:guess@127.0.0.1:%2$d/ftp'",
              "ftps",
              "sourceType: ftps, sourceDefinition: 'ftps://shop:hush@127.0.0.1:%2$d/ftps', certificate: '%3$s/server.pem'",
              "untrusted",
              "sourceType: ftps, sourceDefinition: 'ftps://shop:hush@127.0.0.1:%2$d/ftps'");
      return new Rig(
          folder,
          new Shop(),
          sources.entrySet().stream()
              .map(
                  feed ->
                      "  "
                          + feed.getKey()
                          + ": {import: {importType: product, importBehaviour: add}, source: {settleSeconds: 0, compressAfterDays: 1, "
                          + String.format(Locale.ROOT, feed.getValue(), sshPort, ftpPort, folder)
                          + "}}\n")
              .collect(joining("", "feeds:\n", "")),
          Map.of("SECRET", "hush"));
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  private int startSsh(Path folder) throws Exception {
    KeyPair host = KeyUtils.generateKeyPair("ssh-ed25519", 256);
    KeyPair user = KeyUtils.generateKeyPair("ssh-ed25519", 256);
    ssh = SshServer.setUpDefaultServer();
    ssh.setHost("127.0.0.1");
    KeyPair rsa = KeyUtils.generateKeyPair("ssh-rsa", 2048);
    ssh.setKeyPairProvider(
        KeyPairProvider.wrap(KeyUtils.generateKeyPair("ecdsa-sha2-nistp256", 256), host, rsa));
    ssh.setPasswordAuthenticator((name, password, session) -> password.equals("hush"));
    ssh.setPublickeyAuthenticator(
        (name, key, session) -> KeyUtils.compareKeys(key, user.getPublic()));
    SftpSubsystemFactory sftp = new SftpSubsystemFactory();
    sftp.addSftpEventListener(
        new org.apache.sshd.sftp.server.SftpEventListener() {
          @Override
          public void creating(
              org.apache.sshd.server.session.ServerSession session,
              Path path,
              Map<String, ?> attributes)
              throws IOException {
            if (session.getUsername().equals("guest")) {
              throw new java.nio.file.AccessDeniedException(path.toString());
            }
          }
        });
    ssh.setSubsystemFactories(List.of(sftp));
    ssh.setFileSystemFactory(new VirtualFileSystemFactory(root));
    ssh.start();
    Files.writeString(
        folder.resolve("known"),
        "[127.0.0.1]:" + ssh.getPort() + " " + PublicKeyEntry.toString(host.getPublic()) + "\n");
    Files.writeString(
        folder.resolve("rsa"),
        "[127.0.0.1]:" + ssh.getPort() + " " + PublicKeyEntry.toString(rsa.getPublic()) + "\n");
    Files.writeString(
        folder.resolve("other"),
        "[127.0.0.1]:" + ssh.getPort() + " " + PublicKeyEntry.toString(user.getPublic()) + "\n");
    try (OutputStream out = Files.newOutputStream(folder.resolve("key"))) {
      OpenSSHKeyPairResourceWriter.INSTANCE.writePrivateKey(user, "", null, out);
    }
    return ssh.getPort();
  }

  private int startFtp(Path folder) throws Exception {
    for (String command :
        List.of(
            "-genkeypair -keyalg EC -dname CN=test -ext san=ip:127.0.0.1",
            "-exportcert -rfc -file server.pem")) {
      List<String> words =
          Stream.concat(
                  Stream.of(Path.of(System.getProperty("java.home"), "bin", "keytool").toString()),
                  Stream.of(
                      (command + " -alias a -keystore server.p12 -storepass secret").split(" ")))
              .toList();
      assertThat(new ProcessBuilder(words).directory(folder.toFile()).start().waitFor()).isZero();
    }
    SslConfigurationFactory tls = new SslConfigurationFactory();
    tls.setKeystoreFile(folder.resolve("server.p12").toFile());
    tls.setKeystorePassword("secret");
    ListenerFactory listener = new ListenerFactory();
    listener.setServerAddress("127.0.0.1");
    listener.setPort(0);
    listener.setSslConfiguration(tls.createSslConfiguration());
    BaseUser user = new BaseUser();
    user.setName("shop");
    user.setPassword("hush");
    user.setHomeDirectory(root.toString());
    user.setAuthorities(List.of(new WritePermission()));
    FtpServerFactory server = new FtpServerFactory();
    server.addListener("default", listener.createListener());
    server.getUserManager().save(user);
    ftp = server.createServer();
    ftp.start();
    return server.getListener("default").getPort();
  }

  @AfterAll
  void stopServers() throws IOException {
    ssh.stop(true);
    ftp.stop();
  }

  @Test
  void aTypedSourceTakesItsKeysAndCertificatesAsText() throws IOException {
    Files.writeString(Files.createDirectory(root.resolve("typed")).resolve("a.csv"), "sku\n");
    ObjectNode sftp =
        Wire.object()
            .put("sourceType", "sftp")
            .put("sourceDefinition", "sftp://shop@127.0.0.1:" + ssh.getPort() + "/typed")
            .put("privateKey", Files.readString(home.resolve("key")));
    ObjectNode ftps =
        Wire.object()
            .put("sourceType", "ftps")
            .put(
                "sourceDefinition",
                "ftps://shop:hush@127.0.0.1:"
                    + ((DefaultFtpServer) ftp).getListener("default").getPort()
                    + "/typed")
            .put("certificate", Files.readString(home.resolve("server.pem")));
    Function<ObjectNode, String> test =
        source ->
            rig.api
                .post("/V1/profiles/typed/test", Wire.object().set("source", source))
                .ok()
                .path("message")
                .asText();

    String stranger = test.apply(sftp);

    assertThat(stranger).contains("No login was sent");
    assertThat(test.apply(sftp.put("hostKey", "SHA256:" + "A".repeat(43))))
        .contains("not the expected one");
    assertThat(test.apply(sftp.put("hostKey", stranger.replaceAll(".*(SHA256:.{43}).*", "$1"))))
        .contains("a.csv is waiting");
    assertThat(test.apply(ftps)).contains("a.csv is waiting");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sftp", "keyed", "rsa", "ftp", "ftps"})
  void aServersFileIsImportedAndPutAwayThere(String name) throws IOException {
    FeedApi feed = rig.feed(name);
    Path folder = Files.createDirectory(root.resolve(name));
    Files.writeString(folder.resolve("new items.csv"), Rig.NEW + "\n" + name + "," + name + ",5\n");
    assertThat(feed.files()).containsExactly("waiting new items.csv");
    feed.runs("1 completed");
    assertThat(rig.api.get("/V1/feeds/" + name + "/files/archived/new%20items.csv").text())
        .contains(name + ",5");
    Databases.run(rig.databaseUrl, "update shelved set shelved_at = now() - interval '2 days'");
    assertThat(feed.run()).isEmpty();
    assertThat(folder.resolve("archived").toFile().list()).containsExactly("new items.csv.gz");
  }

  @ParameterizedTest
  @CsvSource({
    "stranger, ssh-keyscan",
    "wrong, The login was refused",
    "untrusted, certif",
    "locked, the login"
  })
  void aServerThatCannotBeTrustedOrEnteredSaysWhy(String name, String words) {
    Http.Answer answer = rig.feed(name).tryRun("");
    assertThat(answer.status()).isEqualTo(502);
    assertThat(answer.text()).contains(words);
    assertThat(rig.feed(name).state().at("/last_run/status").asText()).isEqualTo("fail");
    assertThat(rig.feed(name).state().hasNonNull("next_try"))
        .as("Trying again would lock the account")
        .isFalse();
    assertThat(rig.api.get("/V1/feeds").text()).doesNotContain("hush", "guess");
  }

  @Test
  void aFolderThatMayOnlyBeReadKeepsItsFilesAndEachIsImportedOnce() throws IOException {
    FeedApi feed = rig.feed("readonly");
    Path folder = Files.createDirectory(root.resolve("readonly"));
    Files.writeString(folder.resolve("1.csv"), Rig.NEW + "\nRO,Read only,1\n");
    assertThat(feed.runs("1 completed").warnings()).contains("1.csv cannot be moved", "leaveFiles");
    Files.writeString(folder.resolve("2.csv"), "sku,price\nRO,2\n");
    feed.runs("1 completed");
    assertThat(feed.run()).isEmpty();
    assertThat(shop.value("RO", "price")).isEqualTo("2");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("1.csv", "2.csv");
  }
}
